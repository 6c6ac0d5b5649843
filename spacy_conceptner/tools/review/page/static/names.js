// A type's names, to search, sort, and answer many at once. The address holds the place.

import { $, coloured, count, element, isolated, model, nameLink, notify, tag, typeOptions } from "./common.js";
import { act, get, isBusy, later } from "./requests.js";

const PAGE = 100;
const chosen = new Map(); // rows, by their key
const keyOf = (row) => JSON.stringify([row.name, row.label]);
let label; // null for the names that are not tagged
let most = PAGE;
let rows = [];
let lastClicked = 0;

export async function show(query) {
  if (label === undefined) {
    label = model.types[0];
    $("new-type").replaceChildren(...typeOptions());
    $("types").replaceChildren(...[...model.types, null].map(typeButton));
  }
  if (query.order) {
    [label, most] = [query.label || null, Number(query.most)];
    [$("search").value, $("order").value] = [query.search, query.order];
  }
  await refresh();
}

async function refresh() {
  const query = { label: label ?? "", search: $("search").value, order: $("order").value, most };
  const found = await get("names", query);
  if (location.hash.startsWith("#names")) history.replaceState(history.state, "", `#names?${new URLSearchParams(query)}`);
  // Chosen rows stay in sight, so that names from two searches or types can be merged.
  const keys = new Set(found.rows.map(keyOf));
  rows = [...[...chosen.values()].filter((row) => !keys.has(keyOf(row))), ...found.rows];
  [...model.types, null].forEach((each, i) => {
    $("types").children[i].ariaPressed = String(each === label);
    $("types").children[i].lastChild.textContent = found.totals[i].toLocaleString("en");
  });
  $("rows").replaceChildren(...rows.map(drawRow));
  $("more-names").hidden = found.total <= found.rows.length;
  $("more-names").textContent = `Show more of the ${count(found.total, "name")}`;
  $("add").hidden = label === null;
  drawChosen();
}

function typeButton(each) {
  const onclick = () => {
    [label, most] = [each, PAGE];
    later(refresh);
  };
  const text = element("bdi", {}, each ?? "Not tagged");
  const title = model.descriptions[each] ?? "";
  return coloured(element("button", { className: "type", onclick, title }, text, " ", element("small")), each);
}

function drawRow(row, i) {
  const onclick = (event) => {
    const from = event.shiftKey ? lastClicked : i;
    choose(rows.slice(Math.min(from, i), Math.max(from, i) + 1), event.target.checked);
    lastClicked = i;
  };
  return element("tr", {},
    element("td", {}, element("input", { type: "checkbox", ariaLabel: row.name, onclick })),
    element("td", {}, nameLink(row.name), " ", row.label !== label && tag(row.label),
      element("small", { className: "reason" }, row.answered === true && "✓ ", row.reason)),
    element("td", { className: "soft" }, row.shared !== row.name && isolated(row.shared)),
    element("td", { className: "number" }, row.mentions.toLocaleString("en")));
}

function choose(some, on) {
  for (const row of some) on ? chosen.set(keyOf(row), row) : chosen.delete(keyOf(row));
  drawChosen();
}

const chosenNames = () => [...new Set([...chosen.values()].map((row) => row.name))];

function drawChosen() {
  const [names, picked] = [chosenNames(), $("shared").value];
  $("rows").querySelectorAll("input").forEach((box, i) => (box.checked = chosen.has(keyOf(rows[i]))));
  $("all").checked = rows.length > 0 && rows.every((row) => chosen.has(keyOf(row)));
  $("chosen").textContent = `${chosen.size} chosen`;
  $("bulk").disabled = !chosen.size;
  $("merge").disabled = $("shared").disabled = names.length < 2;
  $("shared").replaceChildren(...names.map((name) => new Option(name, name, false, name === picked)));
}

function apply(entries, ...result) {
  const size = chosen.size;
  act("record", entries, async () => {
    notify(`Saved ${count(size, "name")}: `, ...result);
    chosen.clear();
    await refresh();
    $("all").focus({ preventScroll: true });
  }, refresh);
}

// A row with `places` is answered for just those mentions. Such answers come last, and so hold.
function setLabels(labelOf, result) {
  const entries = [...chosen.values()].map((row) => ({ name: row.name, label: labelOf(row), places: row.places }));
  apply(entries.sort((a, b) => Boolean(a.places) - Boolean(b.places)), result);
}

$("confirm").onclick = () => setLabels((row) => row.label, "right");
$("reject").onclick = () => setLabels(() => null, tag(null));
$("retype").onclick = () => setLabels(() => $("new-type").value, tag($("new-type").value));
$("part").onclick = () => apply(chosenNames().map((name) => ({ name, same_as: null })), "split from their variants");
$("merge").onclick = () => {
  const shared = $("shared").value;
  const others = chosenNames().filter((name) => name !== shared);
  // The picked name may be a variant of another, whose place it then takes.
  const isVariant = [...chosen.values()].some((row) => row.name === shared && row.shared !== shared);
  const names = isVariant ? [shared, ...others] : others;
  apply(names.map((name) => ({ name, same_as: shared })), "merged as ", isolated(shared));
};
$("all").onclick = (event) => choose(rows, event.target.checked);
$("order").onchange = () => later(refresh);
$("more-names").onclick = () => {
  most += 4 * PAGE;
  later(refresh);
};

let typed = null;
$("search").oninput = () =>
  later(async () => {
    if (typed === $("search").value) return; // an earlier request has seen these letters
    typed = $("search").value;
    await refresh();
  });

$("add").onsubmit = (event) => {
  event.preventDefault();
  const name = $("new-name").value.trim();
  if (!name || isBusy()) return;
  later(async () => {
    const { question } = await get("question", { name });
    const found = question.mentions ? count(question.mentions, "mention") : "not in these texts as it is spelled";
    const was = question.label && question.label !== label ? [tag(question.label), " → "] : [];
    act("record", [{ name, label }], () => {
      notify(was.length ? "Changed the type of " : "Added: ", isolated(name), " ", ...was, tag(label), ` (${found})`);
      $("new-name").value = "";
      return refresh();
    }, refresh);
  });
};

export const undone = refresh;
