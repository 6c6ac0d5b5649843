// Sentences to correct: those that teach most, or those that a chat model labelled.

import { $, element } from "./common.js";
import { Editor } from "./editor.js";
import { get } from "./requests.js";

let editor = null;
let check = "";

export async function show(query = {}) {
  check = query.check ?? "";
  const { sentence, unchecked } = await get("sentence", query);
  editor = sentence && new Editor(sentence, next, () => show({ check, text: sentence.text }));
  $("sources").hidden = !unchecked && !check;
  $("unchecked").textContent = unchecked.toLocaleString("en");
  [...$("sources").children].forEach((link, i) => (link.ariaCurrent = i === Number(check) ? "true" : null));
  $("sentence").replaceChildren(editor?.root ?? element("p", { className: "panel padded" },
    "There are no more sentences. ", element("a", { href: "#training" }, "Train again"), " to use the answers."));
  scrollTo(0, 0);
}

function next() {
  history.replaceState(null, "", check ? "#sentences?check=1" : "#sentences");
  return show({ check });
}

export const press = (key, shift) => editor?.press(key, shift);
export const undone = ([{ spans, sample, number }]) => show({ check, entry: spans && !sample ? number : "" });
