// What the views share: requests, and making elements. Text is only ever put in as text.

export const $ = (id) => document.getElementById(id);
export const model = { types: [] };
export const NO_NAME = "No name";

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child || child === 0));
  return made;
}

// Isolated, so that a right-to-left name does not turn the words around it.
export const isolated = (text) => element("bdi", {}, text);
export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
export const nameLink = (name) =>
  element("a", { href: `#questions/${encodeURIComponent(name)}` }, isolated(name));

export function coloured(target, label) {
  const number = model.types.indexOf(label);
  target.style.setProperty("--hue", (215 + number * 137.5) % 360);
  target.style.setProperty("--saturation", number < 0 ? "0%" : "80%");
  return target;
}

export const tag = (label) =>
  coloured(element("span", { className: "tag" }, isolated(label ?? NO_NAME)), label);

export function typeOptions() {
  return model.types.map((label) => new Option(label, label));
}

export function notify(...parts) {
  $("notice").replaceChildren(element("span", {}, ...parts));
}

async function request(path, options) {
  let response;
  try {
    response = await fetch(`api/${path}`, options);
  } catch {
    throw new Error("The review has stopped, so that was not saved. All earlier answers are. Start it again.");
  }
  const content = await response.json().catch(() => ({}));
  if (!response.ok) {
    throw new Error(content.error ?? "The review refused that. Open the address that it printed last.");
  }
  $("answered").textContent = count(content.answered, "answer");
  return content;
}

export const get = (path, query = {}) => request(`${path}?${new URLSearchParams(query)}`);
export const post = (path, body = []) =>
  request(path, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });

let queue = Promise.resolve();
let waiting = 0;

// Run the work after all earlier work, and show what goes wrong.
export function later(work) {
  waiting += 1;
  document.body.ariaBusy = "true";
  queue = queue
    .then(work)
    .then(() => ($("error").hidden = true))
    .catch((error) => Object.assign($("error"), { hidden: false, textContent: error.message }))
    .finally(() => (document.body.ariaBusy = String(--waiting > 0)));
}

// The same, unless work is under way: a key must not answer a question that is not shown yet.
export function ifIdle(work) {
  if (!waiting) later(work);
}
