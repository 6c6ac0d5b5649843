// One question: a name lit in its sentences, and the keys that answer it.

import { NO_NAME, coloured, count, element, ifIdle, isolated, model, notify, post, tag } from "./common.js";

// A, S, U and X have other jobs.
const TYPE_KEYS = "123456789qwertyiopdfghjklzcvbnm";

const textOf = (sentence, [start, end]) => sentence.tokens.slice(start, end).join("").trim();
const kbd = (key) => key && element("kbd", {}, key.toUpperCase());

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
  // `next` shows what follows an answer. With `bySentence`, an answer is for the one sentence.
  constructor(question, next, bySentence = false) {
    Object.assign(this, { question, next, bySentence });
    this.name = (!bySentence && question.mended) || question.name;
    this.chosen = null; // the sentence that is to get an answer of its own
    this.mendedIn = question.sentences.find((sentence) => spanOf(sentence, this.name));
    this.root = element("article", { className: "card panel" });
    this.draw();
  }

  // Returns whether the key had a job.
  press(key, shift) {
    const jobs = {
      enter: () => this.answer(this.question.label),
      a: () => this.answer(this.question.label),
      x: () => this.answer(null),
      s: () => this.skip(),
      arrowdown: () => this.step(1),
      arrowup: () => this.step(-1),
      arrowleft: () => this.nudge(-1, shift),
      arrowright: () => this.nudge(1, shift),
      escape: () => this.reset(),
    };
    const label = key.length === 1 && model.types[TYPE_KEYS.indexOf(key)];
    const job = label ? () => this.answer(label) : jobs[key];
    job?.();
    return Boolean(job);
  }

  answer(label) {
    const { name, sentences } = this.question;
    const alone = this.bySentence ? sentences[0] : this.chosen;
    const entry = { name, label };
    if (label !== null && this.name !== name) entry.mended = this.name;
    if (alone) entry.sentence = alone.text;
    else entry.seen = sentences.filter((own) => !own.answer).map((own) => own.text);
    ifIdle(async () => {
      await post("record", [entry]);
      notify("Saved: ", isolated(entry.mended ?? name), " ", tag(label), alone && " in that sentence");
      if (!this.chosen) return this.next();
      this.chosen.answer = entry;
      this.reset();
    });
  }

  skip() {
    ifIdle(async () => {
      await post("record", [{ name: this.question.name, skipped: true }]);
      notify("Skipped: ", isolated(this.question.name));
      await this.next();
    });
  }

  reset() {
    Object.assign(this, { chosen: null, mendedIn: null, name: this.question.name });
    this.draw();
  }

  choose(sentence) {
    if (this.bySentence) return;
    this.chosen = sentence ?? null;
    this.draw();
  }

  step(by) {
    const { sentences } = this.question;
    const places = sentences.length + 1; // the last stands for the name as a whole
    this.choose(sentences[(sentences.indexOf(this.chosen) + by + places) % places]);
  }

  // Move the name's end, or its start, by one word to the left or right.
  nudge(by, ofStart) {
    const { sentences } = this.question;
    const sentence = this.chosen ?? this.mendedIn ?? sentences[0];
    if (!sentence) return;
    const span = [...(spanOf(sentence, this.name) ?? sentence.span)];
    const shown = this.root.querySelectorAll(".sentence")[sentences.indexOf(sentence)];
    span[ofStart ? 0 : 1] += getComputedStyle(shown).direction === "rtl" ? -by : by;
    this.mend(sentence, span);
  }

  mend(sentence, [start, end]) {
    const inside = 0 <= start && start < end && end <= sentence.tokens.length;
    if (!inside || end <= sentence.span[0] || sentence.span[1] <= start) {
      return notify("A mended name must keep a word of the lit one. Add another under Names.");
    }
    Object.assign(this, { name: textOf(sentence, [start, end]), mendedIn: sentence });
    this.draw();
  }

  // Take the words that the selection touches. The space after a word does not count.
  takeSelection(sentence, paragraph) {
    const selection = getSelection();
    if (selection.isCollapsed) return;
    const range = selection.getRangeAt(0);
    const touched = [...paragraph.querySelectorAll(".word")].flatMap((word, i) => {
      const text = word.firstChild;
      const endsBefore = range.endContainer === text && range.endOffset === 0;
      const startsAfter = range.startContainer === text && range.startOffset === text.length;
      return range.intersectsNode(text) && !endsBefore && !startsAfter ? [i] : [];
    });
    selection.removeAllRanges();
    if (touched.length) this.mend(sentence, [touched[0], touched.at(-1) + 1]);
  }

  draw() {
    const { name, label, mentions, sentences } = this.question;
    const button = (text, key, onclick, className = "") =>
      element("button", { onclick, className }, isolated(text), " ", kbd(key));
    const scope = this.chosen ? "for the chosen sentence only" : count(mentions, "mention");
    this.root.replaceChildren(
      element("div", { className: "heading" },
        element("h1", {}, isolated(this.name)),
        tag(label),
        this.name !== name && element("span", { className: "soft" }, "was ", isolated(name)),
        !this.bySentence && element("span", { className: "soft scope" }, scope)),
      element("ol", {}, ...sentences.map((sentence, i) => this.drawSentence(sentence, i))),
      element("div", { className: "answers" },
        element("div", { className: "row" },
          button("Accept", "enter", () => this.answer(label), "primary"),
          button(NO_NAME, "x", () => this.answer(null)),
          button("Skip", "s", () => this.skip())),
        element("div", { className: "row" }, ...model.types.map((type, i) =>
          coloured(button(type, TYPE_KEYS[i], () => this.answer(type), "type"), type)))),
      element("p", { className: "soft hints" },
        "Select words to mend the name, or move its end with ", kbd("←"), kbd("→"),
        " and its start with ", kbd("shift"), " too. ",
        ...(this.bySentence ? [] : [kbd("↑"), kbd("↓"), " choose a sentence for an answer of its own. "]),
        kbd("esc"), " resets."));
    // Or Enter would press the button that was clicked last.
    document.querySelector("main").focus({ preventScroll: true });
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
    const text = element("p", { className: "sentence", dir: "auto", title: `Document ${sentence.id}` },
      ...parts.slice(0, 2 * start), coloured(mark, answer ? answer.label : this.question.label),
      ...parts.slice(2 * end - 1));
    const chosen = sentence === this.chosen;
    const chooser = !this.bySentence && element("button", {
      ariaLabel: `Answer for sentence ${i + 1} only`,
      ariaPressed: String(chosen),
      onclick: () => this.choose(chosen ? null : sentence),
    }, i + 1);
    const onpointerup = () => this.takeSelection(sentence, text);
    return element("li", { className: chosen ? "chosen" : "", onpointerup },
      chooser, text, answer && tag(answer.label));
  }
}
