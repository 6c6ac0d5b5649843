// The answers that stand, the latest first, to change or remove.

import { $, NO_NAME, coloured, element, get, isolated, later, model, nameLink, notify, post, tag, typeOptions } from "./common.js";

let most = 100;

export async function show() {
  const { entries, total } = await get("history", { most });
  $("entries").replaceChildren(...(total ? entries.map(drawEntry) : [element("li", {}, "No answers yet.")]));
  $("more-entries").hidden = total <= entries.length;
}

function drawEntry(entry) {
  const { name, mended, sentence, same_as: shared } = entry;
  const remove = () =>
    later(async () => {
      await post("withdraw", [entry]);
      notify("Removed the answer about ", isolated(name));
      await show();
    });
  const grouping = shared ? ["merged as ", isolated(shared)] : ["parted from its variants"];
  return element("li", {},
    element("div", {},
      nameLink(name),
      mended && element("span", {}, " mended to ", element("b", {}, isolated(mended))),
      entry.model && element("small", {}, " by ", isolated(entry.model)),
      sentence && element("p", { className: "soft", dir: "auto" }, sentence.join(""))),
    "label" in entry ? labelChoice(entry) : element("span", {}, ...grouping),
    element("button", { onclick: remove, ariaLabel: `Remove ${name}` }, "Remove"));
}

// A change is saved in place, so that the list does not move under the keys.
function labelChoice(entry) {
  const choice = element("select", { className: "type", ariaLabel: `Type of ${entry.name}` },
    ...typeOptions(), new Option(NO_NAME, ""));
  if (entry.label !== null && !model.types.includes(entry.label)) {
    choice.append(Object.assign(new Option(entry.label, entry.label), { disabled: true }));
  }
  choice.value = entry.label ?? "";
  choice.onchange = () => {
    const label = choice.value || null;
    later(async () => {
      await post("record", [{ ...entry, label, model: null }]);
      notify("Saved: ", isolated(entry.mended ?? entry.name), " ", tag(label));
      coloured(choice, label);
      if (entry.model) await show();
    });
  };
  return coloured(choice, entry.label);
}

$("more-entries").onclick = () => {
  most += 400;
  later(show);
};
