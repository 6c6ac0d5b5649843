// One sentence with all its names, and the keys that correct it.

import {
  button, coloured, descriptions, element, focusPage, isolated, kbd, model, notify, passage,
  selectedWords, soft, tag, typeButtons, typeOfKey,
} from "./common.js";
import { act, isBusy } from "./requests.js";

const overlap = (a, b) => a.start < b.end && b.start < a.end;

// Names and the selection count words here. The server counts code points.
export class Editor {
  // `next` shows what follows an answer, and `showAgain` this sentence as the server now has it.
  constructor(sentence, next, showAgain) {
    Object.assign(this, { sentence, next, showAgain, words: sentence.words, letters: [...sentence.text] });
    this.root = element("article", { className: "editor panel" });
    this.reset();
  }

  reset() {
    this.names = this.sentence.spans.map((span) => ({
      ...span,
      start: this.words.findIndex(([start]) => start >= span.start),
      end: this.words.findLastIndex(([, end]) => end <= span.end) + 1,
    })).filter(({ start, end }) => 0 <= start && start < end);
    this.select(null);
  }

  // Returns whether the key had a job.
  press(key, shift) {
    const forward = model.direction === "rtl" ? -1 : 1;
    const jobs = {
      enter: () => this.accept(),
      a: () => this.accept(),
      s: () => this.save({ name: this.sentence.text, skipped: true }, "Skipped the sentence"),
      x: () => this.label(null),
      backspace: () => this.label(null),
      delete: () => this.label(null),
      arrowright: () => (shift ? this.stretch(forward) : this.step(forward)),
      arrowleft: () => (shift ? this.stretch(-forward) : this.step(-forward)),
      arrowdown: () => this.jump(1),
      arrowup: () => this.jump(-1),
      escape: () => this.reset(),
    };
    const label = typeOfKey(key);
    const job = label ? () => this.label(label) : jobs[key];
    job?.();
    return Boolean(job);
  }

  // The selection runs from the word `anchor` to the word `head`, which Shift and the arrows move.
  select(span, anchor = span?.start, head = span?.end - 1) {
    Object.assign(this, { selected: span && { start: span.start, end: span.end }, anchor, head });
    this.draw();
  }

  // Select the name that has this word, or else the word.
  selectAt(i) {
    const word = { start: i, end: i + 1 };
    if (this.words[i]) this.select(this.names.find((name) => overlap(name, word)) ?? word);
  }

  step(by) {
    const { start, end } = this.selected ?? { start: this.words.length, end: 0 };
    this.selectAt(by > 0 ? end : start - 1);
  }

  stretch(by) {
    if (!this.selected) return this.step(by);
    const { anchor } = this;
    const head = this.words[this.head + by] ? this.head + by : this.head;
    this.select({ start: Math.min(anchor, head), end: Math.max(anchor, head) + 1 }, anchor, head);
  }

  jump(by) {
    const names = by > 0 ? this.names : this.names.toReversed();
    const following = names.find((name) => !this.selected || by * (name.start - this.selected.start) > 0);
    if (names.length) this.select(following ?? names[0]);
  }

  // Give the selection a type, or with null none, in place of the names that it touches.
  label(label) {
    if (!this.selected) return notify("Select some words first.");
    this.names = this.names.filter((name) => !overlap(name, this.selected));
    if (label) this.names.push({ ...this.selected, label, reason: "You marked it." });
    this.names.sort((a, b) => a.start - b.start);
    if (label) this.select(this.selected);
    else this.selectAt(this.selected.start);
  }

  offsets({ start, end }) {
    return [this.words[start][0], this.words[end - 1][1]];
  }

  accept() {
    const { text, id, sample } = this.sentence;
    const spans = this.names.map((name) => {
      const [start, end] = this.offsets(name);
      return { start, end, label: name.label };
    });
    this.save({ text, spans, id, sample }, "Saved the sentence");
  }

  save(entry, notice) {
    if (isBusy()) return;
    act("record", [entry], () => {
      notify(notice);
      return this.next();
    }, this.showAgain);
  }

  text(start, end) {
    return this.letters.slice(start, end).join("");
  }

  draw() {
    const { by, id } = this.sentence;
    this.root.replaceChildren(...[
      element("div", { className: "answers" },
        element("div", { className: "row" },
          button("Accept", "enter", () => this.accept(), "primary"),
          button("Remove", "x", () => this.label(null)),
          button("Skip", "s", () => this.press("s")),
          element("span", { className: "soft scope" }, by ? `Labelled by ${by}` : id && `Document ${id}`)),
        typeButtons((type) => this.label(type))),
      this.drawSentence(),
      element("p", { className: "soft hints" },
        "Select words with the mouse, or with ", kbd("←"), kbd("→"), " and ", kbd("shift"),
        ", and press a type's key. ", kbd("↑"), kbd("↓"), " go from name to name. ", kbd("esc"), " resets."),
      descriptions(),
      element("ul", { className: "reasons" }, ...this.names.map((name) => element("li", {},
        element("div", {}, isolated(this.text(...this.offsets(name))), " ", tag(name.label), " ", soft(name.reason))))),
    ].filter(Boolean));
    focusPage();
    this.root.querySelector(".selected")?.scrollIntoView({ block: "nearest" });
  }

  drawSentence() {
    const paragraph = passage("sentence");
    let mark = null;
    this.words.forEach(([start, end], i) => {
      const name = this.names.find((each) => each.start <= i && i < each.end);
      const isSelected = this.selected && overlap(this.selected, { start: i, end: i + 1 });
      const space = this.text(this.words[i - 1]?.[1] ?? start, start);
      (name && name.start < i ? mark : paragraph).append(space);
      if (name?.start === i) {
        mark = paragraph.appendChild(coloured(element("mark"), name.label));
        mark.dataset.label = name.label;
      }
      const className = isSelected ? "word selected" : "word";
      (name ? mark : paragraph).append(element("span", { className }, this.text(start, end)));
    });
    paragraph.onpointerup = ({ target }) => {
      const [start, end] = selectedWords(paragraph) ?? [];
      if (end) this.select({ start, end });
      else this.selectAt([...paragraph.querySelectorAll(".word")].indexOf(target));
    };
    return paragraph;
  }
}
