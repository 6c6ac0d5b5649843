// A type's names, to search, sort, and answer many at once.

import { $, coloured, count, element, get, isolated, later, model, nameLink, notify, post, tag, typeOptions } from "./common.js";

const PAGE = 100;
const chosen = new Set();
let label; // null for the names that are not tagged
let most = PAGE;
let rows = [];
let lastClicked = 0;

export async function show() {
  if (label === undefined) {
    label = model.types[0];
    $("new-type").replaceChildren(...typeOptions());
    $("types").replaceChildren(...[...model.types, null].map(typeButton));
  }
  const query = { label: label ?? "", search: $("search").value, order: $("order").value, most };
  const found = await get("names", query);
  rows = found.rows;
  [...model.types, null].forEach((each, i) => {
    $("types").children[i].ariaPressed = String(each === label);
    $("types").children[i].lastChild.textContent = found.totals[i].toLocaleString("en");
  });
  $("rows").replaceChildren(...rows.map(drawRow));
  $("more-names").hidden = found.total <= rows.length;
  $("more-names").textContent = `Show more of the ${count(found.total, "name")}`;
  $("add").hidden = label === null;
  drawChosen();
}

function typeButton(each) {
  const onclick = () => {
    label = each;
    restart();
  };
  const text = isolated(each ?? "Not tagged");
  return coloured(element("button", { className: "type", onclick }, text, " ", element("small")), each);
}

function drawRow(row, i) {
  const onclick = (event) => {
    const from = event.shiftKey ? lastClicked : i;
    choose(rows.slice(Math.min(from, i), Math.max(from, i) + 1), event.target.checked);
    lastClicked = i;
  };
  const by = { person: "✓ answered", model: "chat model" }[row.answered];
  return element("tr", {},
    element("td", {}, element("input", { type: "checkbox", ariaLabel: row.name, onclick })),
    element("td", {}, nameLink(row.name), " ", by && element("small", {}, by)),
    element("td", { className: "soft" }, row.shared !== row.name && isolated(row.shared)),
    element("td", { className: "number" }, row.mentions.toLocaleString("en")));
}

function choose(some, on) {
  for (const { name } of some) on ? chosen.add(name) : chosen.delete(name);
  drawChosen();
}

// Names stay chosen through a search, so that unlike ones can be merged.
function drawChosen() {
  $("rows").querySelectorAll("input").forEach((box, i) => (box.checked = chosen.has(rows[i].name)));
  $("all").checked = rows.length > 0 && rows.every((row) => chosen.has(row.name));
  $("chosen").textContent = `${chosen.size} chosen`;
  $("bulk").disabled = !chosen.size;
  $("merge").disabled = $("shared").disabled = chosen.size < 2;
  $("shared").replaceChildren(...[...chosen].map((name) => new Option(name, name)));
}

function restart() {
  most = PAGE;
  chosen.clear();
  later(show);
}

// `entryOf` gives a chosen name's entry, or nothing.
function apply(entryOf, ...result) {
  const names = [...chosen];
  later(async () => {
    await post("record", names.map(entryOf).filter(Boolean));
    notify(`Saved ${count(names.length, "name")}: `, ...result);
    chosen.clear();
    await show();
    $("all").focus({ preventScroll: true });
  });
}

const setLabel = (to) => apply((name) => ({ name, label: to }), tag(to));

$("confirm").onclick = () => setLabel(label);
$("reject").onclick = () => setLabel(null);
$("retype").onclick = () => setLabel($("new-type").value);
$("part").onclick = () => apply((name) => ({ name, same_as: null }), "parted from their variants");
$("merge").onclick = () => {
  const shared = $("shared").value;
  apply((name) => name !== shared && { name, same_as: shared }, "merged as ", isolated(shared));
};
$("all").onclick = (event) => choose(rows, event.target.checked);
$("order").onchange = () => later(show);
$("more-names").onclick = () => {
  most += 4 * PAGE;
  later(show);
};

let typed = null;
$("search").oninput = () =>
  later(async () => {
    if (typed === $("search").value) return; // an earlier request has seen these letters
    typed = $("search").value;
    await show();
  });

$("add").onsubmit = (event) => {
  event.preventDefault();
  const name = $("new-name").value.trim();
  later(async () => {
    await post("record", [{ name, label }]);
    const { question } = await get("question", { name });
    const found = question.mentions ? count(question.mentions, "mention") : "not in these texts as it is spelled";
    notify("Added: ", isolated(name), " ", tag(label), ` (${found})`);
    $("new-name").value = "";
    await show();
  });
};
