// "How good is it?": random tags to judge, and the share that is right.

import { Card } from "./card.js";
import { $, count, get } from "./common.js";

const percent = (share) => `${Math.round(100 * share)}%`;
let card = null;

export async function show() {
  const { estimate, question } = await get("sample");
  const { right, judged, low, high } = estimate;
  const share = judged ? right / judged : 0;
  const margin = Math.round(100 * Math.max(share - low, high - share));
  $("share").textContent = judged ? `${percent(share)} right, ± ${margin}` : "How good is it?";
  $("margin").textContent = judged
    ? `${right} of ${count(judged, "random tag")}. With 95% confidence, ${percent(low)} to ${percent(high)} ` +
      "of all the model's tags are right. Names that it missed are not counted."
    : "Judge these random tags, each in its own sentence. Fifty give a margin of about 14 points.";
  $("interval").hidden = !judged;
  for (const [name, value] of Object.entries({ low, high, share })) {
    $("interval").style.setProperty(`--${name}`, `${100 * value}%`);
  }
  card = question && new Card(question, show, true);
  $("sample-card").replaceChildren(card?.root ?? "Every tag has been judged.");
}

export const press = (key, shift) => card?.press(key, shift);
