// Chooses the view by the address, and passes keys on to it.

import { $, count, focusPage, isolated, model, notify } from "./common.js";
import * as answers from "./history.js";
import * as names from "./names.js";
import * as questions from "./questions.js";
import { act, get, isBusy, later } from "./requests.js";
import * as sample from "./sample.js";
import * as sentences from "./sentences.js";
import * as training from "./training.js";

const VIEWS = { questions, sentences, names, history: answers, sample, training };
let view = questions;

async function route() {
  const [wanted, query] = location.hash.slice(1).split("?");
  const key = Object.hasOwn(VIEWS, wanted) ? wanted : "questions";
  const top = history.state?.top ?? 0;
  await VIEWS[key].show(Object.fromEntries(new URLSearchParams(query)));
  view = VIEWS[key];
  for (const each of Object.keys(VIEWS)) $(`view-${each}`).hidden = each !== key;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash === `#${key}` ? "page" : null;
  }
  focusPage();
  scrollTo(0, top);
}

function undo() {
  if (isBusy() || view.press?.("u")) return;
  act("undo", [], ({ undone }) => {
    if (!undone.length) return notify("There is nothing to undo.");
    const [{ name, undo: isRemoval }] = undone;
    const what = undone.length > 1 && !isRemoval ? count(undone.length, "answer") : name ? isolated(name) : "the sentence";
    notify(isRemoval ? "Restored: " : "Undone: ", what);
    return view.undone ? view.undone(undone) : view.show();
  }, route);
}

// On a keyboard without Latin letters or plain digits, the key's place counts.
function keyOf({ key, code }) {
  const place = /^(?:Key|Digit)(.)$/.exec(code);
  return (place && !/^[a-z0-9]$/i.test(key) ? place[1] : key).toLowerCase();
}

addEventListener("keydown", (event) => {
  const { target, key, repeat } = event;
  const typing = target.matches("select, input:not([type=checkbox])");
  const pressing = key === "Enter" && target.matches("a, button");
  const held = repeat && !key.startsWith("Arrow");
  if (typing || pressing || held || event.ctrlKey || event.metaKey || event.altKey) return;
  if (keyOf(event) === "u") undo();
  else if (!view.press?.(keyOf(event), event.shiftKey)) return;
  event.preventDefault();
});
// The second click of a double click would land on what the first one brought up.
addEventListener("click", (event) => {
  if (event.detail < 2 || !event.target.closest("button")) return;
  event.stopPropagation();
  event.preventDefault();
}, { capture: true });
// A view is drawn too late for the browser to restore its scroll.
history.scrollRestoration = "manual";
for (const moment of ["scrollend", "click"]) {
  addEventListener(moment, () => isBusy() || history.replaceState({ top: scrollY }, ""));
}
addEventListener("hashchange", () => later(route));
$("undo").onclick = undo;

later(async () => {
  Object.assign(model, await get("model"));
  document.title = `Review ${model.title}`;
  $("answered").title = `Saved in ${model.file}`;
  await route();
});
