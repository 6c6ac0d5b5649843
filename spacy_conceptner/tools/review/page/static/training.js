// "Train again": its progress, and then the names that came, went or changed type.

import { $, count, element, get, isolated, later, nameLink, post, tag } from "./common.js";

const POLL_MS = 500;
const SORTS = { came: "Came", went: "Went", changed: "Changed type" };
let timer;

export async function show() {
  const status = await get("training");
  const { state, message, seconds } = status;
  const running = state === "running";
  $("plan").replaceChildren(...(state === "impossible" ? [message] : [
    "Trains with the answers so far and the model's own seeds and options, and saves the model in ",
    element("code", {}, isolated(status.output)), ". You can go on answering meanwhile."]));
  $("train").disabled = running || state === "impossible";
  $("step").textContent = {
    running: `${status.step}… ${seconds} s`,
    done: `Trained in ${count(seconds ?? 0, "second")}.`,
    failed: `Training failed. ${message}`,
  }[state] ?? "";
  $("progress").hidden = !running;
  if (status.percent) $("progress").value = status.percent;
  else $("progress").removeAttribute("value");
  $("changes").replaceChildren(...(state === "done" ? drawChanges(status) : []));
  clearTimeout(timer);
  if (running) timer = setTimeout(() => $("view-training").hidden || later(show), POLL_MS);
}

function drawChanges(status) {
  const drawRow = (row) =>
    element("li", {}, element("div", {}, nameLink(row.name)),
      element("span", {}, row.old && tag(row.old), row.old && row.new && " → ", row.new && tag(row.new)));
  const lists = Object.entries(SORTS).map(([sort, title]) => {
    const { total, rows } = status[sort];
    const rest = total > rows.length && element("li", { className: "soft" }, `and ${count(total - rows.length, "rarer name")}`);
    return element("section", { id: sort, className: "panel" },
      element("h2", {}, `${title} `, element("small", {}, total.toLocaleString("en"))),
      element("ul", {}, ...rows.map(drawRow), rest));
  });
  return [...status.warnings.map((text) => element("p", { className: "warning" }, text)), ...lists];
}

$("train").onclick = () =>
  later(async () => {
    await post("training");
    await show();
  });
