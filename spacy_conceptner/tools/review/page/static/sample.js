// "How good is it?": random sentences to correct, and each model's scores on them.

import { $, count, element, model, tag } from "./common.js";
import { Editor } from "./editor.js";
import { get } from "./requests.js";

let editor = null;

const range = ([low, high]) => `${Math.round(low)} to ${Math.round(high)}`;
const cell = (...parts) => element("td", { className: "number" }, ...parts);

// An interval from 0 to 100 says that there is nothing to count yet.
const figures = (scores) => [..."prf"].map((key) => {
  const interval = range(scores.intervals[key]);
  return interval === "0 to 100" ? cell("–") : cell(Math.round(scores[key]), element("small", {}, interval));
});

export async function show(query = {}) {
  const { models, sentence } = await get("sample", query);
  const own = models.at(-1);
  $("share").textContent = own ? `F1 ${Math.round(own.f)}` : "How good is it?";
  $("margin").textContent = own
    ? `With 95% confidence ${range(own.intervals.f)}, from ${count(own.sentences, "random sentence")}.`
    : "Correct these random sentences, and add the names that were missed. They never teach, so they can score every later model.";
  $("interval").hidden = $("by-type").hidden = !own;
  $("by-model").hidden = models.length < 2;
  if (own) drawScores(own, models);
  editor = sentence && new Editor(sentence, next, next);
  $("sample-card").replaceChildren(editor?.root ?? "Every sentence has been labelled.");
  scrollTo(0, 0);
}

function drawScores(own, models) {
  const [low, high] = own.intervals.f;
  for (const [name, value] of Object.entries({ low, high, share: own.f })) {
    $("interval").style.setProperty(`--${name}`, `${value}%`);
  }
  const row = (title, scores) => element("tr", {}, element("td", {}, title), ...figures(scores));
  $("type-scores").replaceChildren(row(element("b", {}, "All"), own),
    ...model.types.map((label) => row(tag(label), own.labels[label])));
  $("model-scores").replaceChildren(...models.map((each) => element("tr", {},
    element("td", {}, `${each.number}${each === own ? ", in use" : ""}`),
    cell(each.sentences), figures(each)[2],
    each.gain ? cell(`${each.gain[0] > 0 ? "+" : ""}${each.gain[0]}`, element("small", {}, `± ${each.gain[1]}`)) : cell())));
}

function next() {
  history.replaceState(null, "", "#sample");
  return show();
}

export const press = (key, shift) => editor?.press(key, shift);
export const undone = ([{ sample, number }]) => show({ entry: sample ? number : "" });
