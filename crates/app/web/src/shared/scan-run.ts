// A scanner at work: the text that it is reading, its state in the DFA, and the tokens so far.

import type { Run, Scan } from "./data.ts";
import { element, reveal } from "./dom.ts";
import { restOn } from "./pointing.ts";
import { type Viewer, viewFigure } from "./zoom.ts";

/** So many characters are shown on each side of the token, and so many of the latest tokens. */
const TEXT_ROOM = 60;
const TOKEN_ROOM = 20;

export class ScanRun implements Run {
  readonly scan: Scan;
  readonly text: HTMLElement;
  readonly tokens: HTMLElement;
  readonly action: HTMLElement;
  readonly viewer: Viewer | null;

  /** @param root It may hold a picture of the DFA. */
  constructor(root: HTMLElement, scan: Scan) {
    this.scan = scan;
    this.text = element("dd", { className: "strip tape", tabIndex: 0 });
    this.tokens = element("dd", { className: "strip", tabIndex: 0 });
    this.action = element("div", { className: "action", ariaLive: "polite" });
    const facts = element("dl", { className: "facts" });
    facts.append(element("dt", {}, "text"), this.text, element("dt", {}, "tokens"), this.tokens);
    root.prepend(element("h3", {}, "Scanner"), facts, this.action);

    const figure = root.querySelector("figure");
    this.viewer = figure && viewFigure(figure, true, 1);
    if (this.viewer) this.viewer.onResize = () => this.followState();
  }

  length(): number {
    return this.scan.steps.length;
  }

  endsAToken(step: number): boolean {
    return this.scan.steps[step][2] === null;
  }

  isConflict(): boolean {
    return false;
  }

  show(at: number): void {
    const [token, sentence, reads, backTo, state] = this.scan.steps[at];
    const [start, end] = this.scan.tokens[token].place;
    this.showText(start, reads ?? end, backTo, reads !== null);
    this.showTokens(reads === null ? token + 1 : token);
    restOn({ program: [start, reads === null ? end : Math.max(start, reads)] });

    this.action.replaceChildren(element("code", {}, this.scan.sentences[sentence]));
    if (this.scan.isCutShort && at === this.length() - 1) {
      this.action.append(element("p", {}, "This is as far as the steps were worked out, since there are too many."));
    }

    for (const node of this.viewer?.picture.querySelectorAll("[data-node]") ?? []) {
      node.classList.toggle("current", Number(node.getAttribute("data-node")) === state);
    }
    this.followState();
  }

  followState(): void {
    this.viewer?.followNode(this.viewer.picture.querySelector(".current"));
  }

  /**
   * @param start Where the token begins.
   * @param at How far the scanner has come.
   */
  showText(start: number, at: number, backTo: number | null, isReading: boolean): void {
    const { text } = this.scan;
    const part: (className: string, from: number, to: number) => HTMLElement = (className, from, to) => {
      const shown = text.slice(Math.max(0, from, to - 10 * TEXT_ROOM), to);
      return element("span", { className }, shown.replaceAll("\n", "↵").replaceAll("\t", "⇥"));
    };

    // Some characters take two units.
    const after = !isReading ? at : at + String.fromCodePoint(text.codePointAt(at) ?? 32).length;
    const next = part(isReading ? "now" : "", at, after);
    if (isReading && at >= text.length) next.append(" ");
    this.text.replaceChildren(
      part("quiet", start - TEXT_ROOM, start),
      part("lexeme", start, backTo ?? at),
      part("given-back", backTo ?? at, at),
      next,
      part("", after, after + TEXT_ROOM),
    );
    reveal(this.text, next.getBoundingClientRect());
  }

  /** @param count How many have been found, with those that are skipped. */
  showTokens(count: number): void {
    const chips = [];
    for (let index = count - 1; index >= 0 && chips.length < TOKEN_ROOM; index--) {
      const { kind, place, isSkipped } = this.scan.tokens[index];
      if (isSkipped) continue;
      const text = this.scan.text.slice(place[0], Math.min(place[1], place[0] + TEXT_ROOM));
      chips.unshift(element("span", { className: "chip" }, text, kind === text ? "" : element("small", {}, kind)));
    }
    this.tokens.replaceChildren(...chips);
    this.tokens.scrollLeft = this.tokens.scrollWidth;
  }
}
