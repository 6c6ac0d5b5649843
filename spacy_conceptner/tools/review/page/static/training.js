// "Train again": its progress, and then the names that came, went or changed type.

import { $, change, count, element, isolated, message, nameLink } from "./common.js";
import { act, get, later } from "./requests.js";

const POLL_MS = 500;
const SORTS = { came: "Came", went: "Went", changed: "Changed" };
let timer;
let drawn; // the lists keep their scroll while a training is polled

export async function show() {
  const status = await get("training");
  const { state, seconds, took } = status;
  const running = state === "running";
  $("plan").replaceChildren(...(state === "impossible" ? message(status.message) : [
    "Trains with the answers so far and the model's own seeds and options, and saves the model in ",
    element("code", {}, isolated(status.output)), ". You can go on answering meanwhile."]));
  $("train").disabled = running || state === "impossible";
  $("step").replaceChildren(...message({
    running: `${status.step}… ${seconds} s`,
    idle: took === null ? "" : `Trained in ${count(took, "second")}.`,
    failed: `Training failed. ${status.message}`,
  }[state] ?? ""));
  $("progress").hidden = !running;
  if (status.percent) $("progress").value = status.percent;
  else $("progress").removeAttribute("value");
  if (drawn !== status.model + took) $("changes").replaceChildren(...(status.changes ? drawChanges(status) : []));
  drawn = status.model + took;
  clearTimeout(timer);
  if (running) timer = setTimeout(() => $("view-training").hidden || later(show), POLL_MS);
}

function drawChanges(status) {
  const drawRow = (row) => element("li", {}, element("div", {}, nameLink(row.name)), change(row));
  const lists = Object.entries(SORTS).map(([sort, title]) => {
    const { total, rows } = status.changes[sort];
    const rest = total > rows.length && element("li", { className: "soft" }, `and ${count(total - rows.length, "rarer name")}`);
    return element("section", { id: sort, className: "panel" },
      element("h2", {}, `${title} `, element("small", {}, total.toLocaleString("en"))),
      element("ul", {}, ...rows.map(drawRow), rest));
  });
  const warnings = (status.warnings ?? []).map((text) => element("p", { className: "warning" }, ...message(text)));
  const lead = element("p", { className: "soft lead" }, "How the mentions of names differ between the model in use and the one before.");
  return [...warnings, lead, ...lists];
}

$("train").onclick = () => act("training", [], show, show);
