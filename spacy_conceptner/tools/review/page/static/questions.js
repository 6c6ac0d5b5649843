// The next question, or the one about a name in the address.

import { Card } from "./card.js";
import { $, element, get } from "./common.js";

let card = null;
let askedFor = false;

export async function show(name) {
  const { question } = await get("question", name ? { name } : {});
  askedFor = Boolean(name);
  card = question && new Card(question, next);
  $("view-questions").replaceChildren(card?.root ?? element("p", { className: "panel padded" },
    "There are no more questions. ", element("a", { href: "#training" }, "Train again"), " to use the answers."));
}

function next() {
  if (askedFor) history.replaceState(null, "", "#questions");
  return show();
}

export const press = (key, shift) => card?.press(key, shift);
export const undone = (entries) => show(entries.length === 1 ? entries[0].name : null);
