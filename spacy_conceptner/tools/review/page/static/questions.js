// The next question, or the one about the name in the address.

import { Card } from "./card.js";
import { $, element } from "./common.js";
import { get } from "./requests.js";

let card = null;

export async function show(query = {}) {
  const { question } = await get("question", query);
  card = question && new Card(question, next, () => show({ name: question.name }));
  $("view-questions").replaceChildren(card?.root ?? element("p", { className: "panel padded" },
    "There are no more questions. ", element("a", { href: "#training" }, "Train again"), " to use the answers."));
  scrollTo(0, 0);
}

function next() {
  history.replaceState(null, "", "#questions");
  return show();
}

export const press = (key, shift) => card?.press(key, shift);

// An undone answer comes back as the user left it.
export function undone([{ name, number, label }, ...others]) {
  const isAlone = others.every((other) => other.name === name);
  return isAlone && label !== undefined ? show({ name, entry: others.length ? "" : number }) : next();
}
