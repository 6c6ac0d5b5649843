// Chooses the view by the address, and passes keys on to it.

import { $, count, get, ifIdle, isolated, later, model, notify, post } from "./common.js";
import * as history from "./history.js";
import * as names from "./names.js";
import * as questions from "./questions.js";
import * as sample from "./sample.js";
import * as training from "./training.js";

const VIEWS = { questions, names, history, sample, training };
let view = questions;

async function route() {
  const [wanted, name] = location.hash.slice(1).split("/");
  const key = Object.hasOwn(VIEWS, wanted) ? wanted : "questions";
  view = VIEWS[key];
  await view.show(name && decodeURIComponent(name));
  for (const each of Object.keys(VIEWS)) $(`view-${each}`).hidden = each !== key;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash === `#${key}` ? "page" : null;
  }
  document.querySelector("main").focus({ preventScroll: true });
}

function undo() {
  ifIdle(async () => {
    const { entries } = await post("undo");
    if (!entries.length) return notify("There is nothing to undo.");
    notify("Undone: ", entries.length > 1 ? count(entries.length, "answer") : isolated(entries[0].name));
    await (view.undone ? view.undone(entries) : view.show());
  });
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
addEventListener("hashchange", () => later(route));
$("undo").onclick = undo;

later(async () => {
  Object.assign(model, await get("model"));
  document.title = `Review ${model.title}`;
  $("answered").title = `Saved in ${model.file}`;
  await route();
});
