// One question: a name lit in its sentences, and the keys that answer it.

import {
  NO_NAME, button, change, coloured, count, descriptions, element, focusPage, isolated, kbd, model,
  notify, passage, selectedWords, soft, tag, typeButtons, typeOfKey,
} from "./common.js";
import { act, isBusy } from "./requests.js";

const textOf = (sentence, [start, end]) => sentence.tokens.slice(start, end).join("").trim();

// Where a sentence has this text, at the question's name or overlapping it.
function spanOf(sentence, text) {
  const [first, after] = sentence.span;
  for (let start = 0; start < after; start++) {
    for (let end = Math.max(start, first) + 1; end <= sentence.tokens.length; end++) {
      const own = textOf(sentence, [start, end]);
      if (own === text) return [start, end];
      if (!text.startsWith(own)) break;
    }
  }
  return null;
}

export class Card {
  // `next` shows what follows an answer, and `showAgain` this name as the server now has it.
  constructor(whole, next, showAgain) {
    Object.assign(this, { whole, next, showAgain });
    this.given = []; // the answers to the senses so far, which are saved together
    this.root = element("article", { className: "card panel" });
    this.ask(whole.senses[0] ?? whole);
  }

  ask(question) {
    this.question = question;
    this.name = question.mended ?? question.name;
    this.chosen = question.sentences[question.chosen] ?? null; // to get an answer of its own
    this.mendedIn = question.sentences.find((sentence) => spanOf(sentence, this.name));
    this.draw();
  }

  // Returns whether the key had a job.
  press(key, shift) {
    const jobs = {
      enter: () => this.accept(),
      a: () => this.accept(),
      x: () => this.answer(null),
      s: () => this.skip(),
      arrowdown: () => this.step(1),
      arrowup: () => this.step(-1),
      arrowleft: () => this.nudge(-1, shift),
      arrowright: () => this.nudge(1, shift),
      escape: () => this.reset(),
      u: this.given.length > 0 && (() => this.ask(this.whole.senses[--this.given.length])),
    };
    const label = typeOfKey(key);
    const job = label ? () => this.answer(label) : jobs[key];
    if (job) job();
    return Boolean(job);
  }

  accept() {
    const { label, name } = this.question;
    if (label !== null || this.name === name) return this.answer(label);
    notify("Choose a type for ", isolated(this.name), ".");
  }

  answer(label) {
    if (isBusy()) return;
    const { name, sentences, places } = this.question;
    const entry = { name, label };
    if (label !== null && this.name !== name) entry.mended = this.name;
    if (this.chosen) return this.save([{ ...entry, sentence: this.chosen.text }], " in that sentence");
    const seen = sentences.filter((own) => !own.answer).map((own) => own.text);
    const all = [...this.given, { ...entry, places }];
    if (all.length < this.whole.senses.length) {
      this.given = all;
      return this.ask(this.whole.senses[all.length]);
    }
    const agree = all.every((other) => other.label === label && other.mended === entry.mended);
    this.save(agree ? [{ ...entry, seen }] : all, !agree && " by sense");
  }

  save(entries, scope) {
    const { chosen } = this;
    act("record", entries, () => {
      notify("Saved: ", isolated(entries[0].mended ?? entries[0].name), " ", ...entries.map((e) => tag(e.label)), scope);
      if (!chosen) return this.next();
      chosen.answer = entries[0];
      this.reset();
    }, this.showAgain);
  }

  skip() {
    const { name } = this.question;
    if (isBusy()) return;
    act("record", [{ name, skipped: true }], () => {
      notify("Skipped: ", isolated(name));
      return this.next();
    }, this.showAgain);
  }

  reset() {
    Object.assign(this, { chosen: null, mendedIn: null, name: this.question.name });
    this.draw();
  }

  choose(sentence) {
    this.chosen = sentence ?? null;
    if (sentence && !spanOf(sentence, this.name)) this.name = this.question.name;
    this.draw();
    this.root.querySelector(".chosen")?.scrollIntoView({ block: "nearest" });
  }

  step(by) {
    const { sentences } = this.question;
    const places = sentences.length + 1; // the last stands for the name as a whole
    this.choose(sentences[(sentences.indexOf(this.chosen) + by + places) % places]);
  }

  // Move the name's end, or its start, by one word to the left or right.
  nudge(by, ofStart) {
    const sentence = this.chosen ?? this.mendedIn ?? this.question.sentences[0];
    if (!sentence) return;
    const span = [...(spanOf(sentence, this.name) ?? sentence.span)];
    span[ofStart ? 0 : 1] += model.direction === "rtl" ? -by : by;
    this.mend(sentence, span);
  }

  mend(sentence, [start, end]) {
    const inside = 0 <= start && start < end && end <= sentence.tokens.length;
    if (!inside || end <= sentence.span[0] || sentence.span[1] <= start) {
      return notify("The name must keep one of its words. Add another name under Names.");
    }
    Object.assign(this, { name: textOf(sentence, [start, end]), mendedIn: sentence });
    this.choose(this.chosen && sentence);
  }

  draw() {
    const { name, label, mentions, sentences, reason } = this.question;
    const { senses, change: changed } = this.whole;
    const sense = senses.length ? `Sense ${this.given.length + 1} of ${senses.length}: ` : "";
    const scope = this.chosen ? "for the chosen sentence only" : sense + count(mentions, "mention");
    this.root.replaceChildren(...[
      element("div", { className: "heading" },
        element("h1", {}, isolated(this.name)),
        tag(label),
        this.name !== name && soft("was ", isolated(name)),
        element("span", { className: sense ? "scope sense" : "scope soft" }, scope)),
      element("div", { className: "answers" },
        element("div", { className: "row" },
          button("Accept", "enter", () => this.accept(), "primary"),
          button(NO_NAME, "x", () => this.answer(null)),
          button("Skip", "s", () => this.skip())),
        typeButtons((type) => this.answer(type))),
      element("p", { className: "soft why" }, reason, changed && " Training changed its mentions: ", changed && change(changed)),
      element("ol", {}, ...sentences.map((sentence, i) => this.drawSentence(sentence, i))),
      element("p", { className: "soft hints" },
        "Select words to correct the name, or move its end with ", kbd("←"), kbd("→"),
        " and its start with ", kbd("shift"), " too. ", kbd("↑"), kbd("↓"),
        " choose a sentence for an answer of its own. ", kbd("esc"), " resets."),
      descriptions(),
    ].filter(Boolean));
    focusPage();
  }

  drawSentence(sentence, i) {
    const { answer, tokens } = sentence;
    const found = spanOf(sentence, answer && sentence !== this.chosen ? answer.mended ?? answer.name : this.name);
    const [start, end] = found ?? sentence.span;
    const parts = tokens.flatMap((token) => [
      element("span", { className: "word" }, token.trimEnd() || token),
      token.slice(token.trimEnd().length),
    ]);
    const mark = element("mark", { className: found ? "" : "other" }, ...parts.slice(2 * start, 2 * end - 1));
    const [before, , after] = sentence.text; // a long sentence is cut
    const text = passage("sentence", before.startsWith("… ") && "… ", ...parts.slice(0, 2 * start),
      coloured(mark, answer ? answer.label : this.question.label), ...parts.slice(2 * end - 1),
      after.endsWith(" …") && " …");
    text.title = `Document ${sentence.id}`;
    const chosen = sentence === this.chosen;
    const chooser = element("button", {
      ariaLabel: `Answer for sentence ${i + 1} only`,
      ariaPressed: String(chosen),
      onclick: () => this.choose(chosen ? null : sentence),
    }, i + 1);
    const onpointerup = () => {
      const words = selectedWords(text);
      if (words) this.mend(sentence, words);
    };
    return element("li", { className: chosen ? "chosen" : "", onpointerup },
      chooser, text, answer && tag(answer.label));
  }
}
