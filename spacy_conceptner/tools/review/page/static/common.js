// What the views share for making elements. Text is only ever put in as text.

export const $ = (id) => document.getElementById(id);
export const model = { types: [] };
export const NO_NAME = "No name";
// A, S, U and X have other jobs.
const TYPE_KEYS = "123456789qwertyiopdfghjklzcvbnm";

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child || child === 0));
  return made;
}

// Isolated, so that a right-to-left name does not turn the words around it.
export const isolated = (text) => element("bdi", { lang: model.lang }, text);
export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
export const soft = (...parts) => element("span", { className: "soft" }, ...parts);
export const kbd = (key) => key && element("kbd", {}, key.toUpperCase());
export const button = (text, key, onclick, className = "") =>
  element("button", { onclick, className }, element("bdi", {}, text), " ", kbd(key));
export const passage = (className, ...parts) =>
  element("p", { className, dir: model.direction, lang: model.lang }, ...parts);
// A message has code between backticks.
export const message = (text) =>
  text.split("`").map((part, i) => (i % 2 ? element("code", {}, part) : part));

// `entry` is the number in the log of the answer to show.
export const nameLink = (name, entry = "") =>
  element("a", { href: `#questions?${new URLSearchParams({ name, entry })}` }, isolated(name));

export function coloured(target, label) {
  const number = model.types.indexOf(label);
  target.style.setProperty("--hue", (215 + number * 137.5) % 360);
  target.style.setProperty("--saturation", number < 0 ? "0%" : "80%");
  return target;
}

export const tag = (label) =>
  coloured(element("span", { className: "tag" }, element("bdi", {}, label ?? NO_NAME)), label);

// A name's mentions by type, in two models.
export function change({ old, new: now }) {
  const side = (counts) => Object.entries(counts).flatMap(([label, n]) => [tag(label), ` ${n} `]);
  const [before, after] = [side(old), side(now)].map((parts) => (parts.length ? parts : ["0 "]));
  return element("span", {}, ...before, "→ ", ...after);
}

export const typeOptions = () => model.types.map((label) => new Option(label, label));
export const typeOfKey = (key) => key.length === 1 && model.types[TYPE_KEYS.indexOf(key)];

export function typeButtons(choose) {
  return element("div", { className: "row" }, ...model.types.map((type, i) => {
    const made = button(type, TYPE_KEYS[i], () => choose(type), "type");
    made.title = model.descriptions[type] ?? "";
    return coloured(made, type);
  }));
}

export function descriptions() {
  const described = model.types.filter((type) => model.descriptions[type]);
  return described.length > 0 && element("div", { className: "hints descriptions" },
    ...described.map((type) => element("p", {}, tag(type), " ", element("bdi", {}, model.descriptions[type]))));
}

export function notify(...parts) {
  $("notice").replaceChildren(element("span", {}, ...parts));
}

// Or Enter would press the button that was clicked last.
export const focusPage = () => document.querySelector("main").focus({ preventScroll: true });

// The first word that the mouse has selected in a paragraph, and the one after the last.
export function selectedWords(paragraph) {
  const selection = getSelection();
  if (selection.isCollapsed) return null;
  const range = selection.getRangeAt(0);
  const touched = [...paragraph.querySelectorAll(".word")].flatMap((word, i) => {
    const text = word.firstChild;
    const endsBefore = range.endContainer === text && range.endOffset === 0;
    const startsAfter = range.startContainer === text && range.startOffset === text.length;
    return range.intersectsNode(text) && !endsBefore && !startsAfter ? [i] : [];
  });
  selection.removeAllRanges();
  return touched.length ? [touched[0], touched.at(-1) + 1] : null;
}
