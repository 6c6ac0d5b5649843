// Talking to the server. Each action says which version of the answers the user saw.

import { $, count, message, notify } from "./common.js";

// A tab keeps its id through a reload, so that it goes on undoing its own actions.
sessionStorage.tab ??= crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
let version = 0;

async function request(path, query, options) {
  const { tab, opened = 0 } = sessionStorage;
  let response;
  try {
    response = await fetch(`api/${path}?${new URLSearchParams({ ...query, tab, opened })}`, options);
  } catch {
    throw new Error("The review has stopped, so that was not saved. All earlier answers are. Start it again.");
  }
  const content = await response.json().catch(() => ({}));
  if (!response.ok) {
    throw new Error(content.error ?? "The review refused that. Open the address that it printed last.");
  }
  version = content.version;
  sessionStorage.opened ??= version;
  $("answered").textContent = count(content.answered, "answer");
  return content;
}

export const get = (path, query = {}) => request(path, query);

let queue = Promise.resolve();
let waiting = 0;

// Run the work after all earlier work, and show what goes wrong.
export function later(work) {
  waiting += 1;
  document.body.ariaBusy = "true";
  queue = queue
    .then(work)
    .then(() => ($("error").hidden = true))
    .catch((error) => {
      $("error").replaceChildren(...message(error.message));
      $("error").hidden = false;
    })
    .finally(() => (document.body.ariaBusy = String(--waiting > 0)));
}

// While work is under way, a key must not answer a question that is not shown yet.
export const isBusy = () => waiting > 0;

// Send an action, and then call `done`. If the answers that it is about have changed since they
// were drawn, nothing is saved and `showAgain` is called.
export function act(path, entries, done, showAgain) {
  const seen = { version };
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(entries) };
  later(async () => {
    const reply = await request(path, seen, options);
    if (!reply.stale) return done(reply);
    notify("Nothing was saved, since there is a newer answer. This is how it stands now.");
    await showAgain();
  });
}
