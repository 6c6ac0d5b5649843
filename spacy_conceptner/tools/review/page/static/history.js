// The answers, the latest first, to change or remove.

import { $, NO_NAME, coloured, count, element, isolated, model, nameLink, notify, passage, tag, typeOptions } from "./common.js";
import { act, get, later } from "./requests.js";

let most = 100;

export async function show() {
  const { rows, total } = await get("history", { most });
  $("entries").replaceChildren(...(total ? rows.map(drawRow) : [element("li", {}, "No answers yet.")]));
  $("more-entries").hidden = total <= rows.length;
}

function drawRow({ entry, number, overruled }) {
  const { name, mended, sentence, seen, spans, same_as: shared } = entry;
  const remove = () => act("withdraw", [entry], () => {
    notify("Removed the answer about ", name ? isolated(name) : "that sentence");
    return show();
  }, show);
  const notes = [
    sentence && seen && `for ${count(seen.length, "sentence")}`,
    entry.sample && "in the sample",
    entry.model && `by ${entry.model}`,
    overruled && "overruled",
  ].filter(Boolean).join(", ");
  const grouping = !shared ? ["split from its variants"] : shared === name ? ["the shared name"] : ["merged as ", isolated(shared)];
  return element("li", { className: overruled ? "overruled" : "" },
    element("div", {},
      spans ? sentenceLink(entry, number) : nameLink(name, number),
      mended && element("span", {}, " corrected to ", element("b", {}, isolated(mended))),
      notes && element("small", {}, " ", notes),
      sentence && passage("soft", sentence.join(""))),
    "label" in entry && labelChoice(entry),
    "same_as" in entry && element("span", {}, ...grouping),
    element("button", { onclick: remove, ariaLabel: `Remove ${name ?? entry.text}` }, "Remove"));
}

function sentenceLink({ text, spans, sample }, number) {
  const letters = [...text];
  const parts = [];
  let done = 0;
  for (const { start, end, label } of spans.toSorted((a, b) => a.start - b.start)) {
    const mark = element("mark", { title: label }, letters.slice(start, end).join(""));
    parts.push(letters.slice(done, start).join(""), coloured(mark, label));
    done = end;
  }
  const href = `#${sample ? "sample" : "sentences"}?entry=${number}`;
  return passage("", element("a", { href }, ...parts, letters.slice(done).join("")));
}

// The arrow keys change a menu at each step, so only its button saves.
function labelChoice(entry) {
  const saved = entry.label ?? "";
  const choice = element("select", { className: "type", ariaLabel: `Type of ${entry.name}` },
    ...typeOptions(), new Option(NO_NAME, ""));
  if (saved && !model.types.includes(saved)) {
    choice.append(Object.assign(new Option(saved, saved), { disabled: true }));
  }
  const save = element("button", { className: "primary", hidden: true }, "Save");
  choice.value = saved;
  choice.onchange = () => (save.hidden = choice.value === saved);
  save.onclick = () => {
    const label = choice.value || null;
    choice.value = saved; // until the server has it
    save.hidden = true;
    act("record", [{ ...entry, label }], () => {
      notify("Saved: ", isolated(entry.mended ?? entry.name), " ", tag(label));
      return show();
    }, show);
  };
  return element("span", { className: "row" }, coloured(choice, entry.label), save);
}

$("more-entries").onclick = () => {
  most += 400;
  later(show);
};
