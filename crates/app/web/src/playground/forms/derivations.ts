// Derivations. A click on a nonterminal of the last form takes a step.
import { button, element, findAll } from "../../shared/dom.ts";
import type { Feedback, Form } from "../protocol.ts";
import { type FormView, isNamed, type OnWrite, showMark } from "./form.ts";
import { bodiesOf, isSame, symbolsIn, symbolView } from "./productions.ts";

/** The sentential forms, from the start symbol on. */
type Chain = string[][];

export class DerivationsForm implements FormView {
  readonly element = element("div", { className: "derivations" });
  private chains: Chain[] = [];

  constructor(
    private readonly form: Form & { type: "derivations" },
    private readonly onWrite: OnWrite,
  ) {}

  read(lines: string[]): boolean {
    const { grammar, count } = this.form;
    this.chains = [];
    for (const line of lines.filter((each) => each.trim() !== "")) {
      const [, margin, text] = /^(.*?)⇒(.*)$/.exec(line) ?? [];
      if (margin?.trim() === grammar.start) this.chains.push([[grammar.start]]);
      else if (margin?.trim() !== "") return false;
      const [chain, form] = [this.chains.at(-1), symbolsIn(text, grammar, [])];
      if (!chain || !form || !this.isAStep(chain[chain.length - 1], form)) return false;
      chain.push(form);
    }
    while (this.chains.length < count) this.chains.push([[grammar.start]]);
    this.show();
    return this.chains.length === count;
  }

  private isAStep(before: string[], after: string[]): boolean {
    const leadsThere = (symbol: string, at: number): boolean =>
      bodiesOf(this.form.grammar, symbol).some((body) => isSame(before.toSpliced(at, 1, ...body), after));
    return before.some(leadsThere);
  }

  private show(): void {
    this.element.replaceChildren(...this.chains.map((chain, place) => this.chainView(chain, place)));
  }

  private chainView(chain: Chain, place: number): HTMLElement {
    const change = (edit: () => void): void => {
      edit();
      this.show();
      this.write();
      this.element.children[place].querySelector("button")?.focus();
    };

    const last = chain[chain.length - 1];
    const lines = chain.map((form, step) => element("li", {}, step > 0 ? "⇒ " : "", form.join(" ") || "ε"));
    const step = (symbol: string, at: number): HTMLElement =>
      symbolView(this.form.grammar, symbol, (body) => change(() => chain.push(last.toSpliced(at, 1, ...body))));
    if (last.length > 0) lines[chain.length - 1].lastChild?.replaceWith(...last.map(step));

    const back = button("Take back a step", () => change(() => chain.pop()));
    back.disabled = chain.length === 1;
    const name = this.chains.length > 1 ? `Derivation ${place + 1}` : "Derivation";
    const title = this.chains.length > 1 ? element("b", {}, name) : "";
    return element("div", { role: "group", ariaLabel: name }, title, element("ol", { start: 0 }, ...lines), back);
  }

  private write(): void {
    const { start } = this.form.grammar;
    const line = (form: string[], at: number): string =>
      `${at === 0 ? start : " ".repeat(start.length)} ⇒ ${form.join(" ") || "ε"}`;
    const begun = this.chains.filter((chain) => chain.length > 1);
    this.onWrite(begun.flatMap((chain) => ["", ...chain.slice(1).map(line)]).slice(1));
  }

  /** Only the first wrong step is known, and nothing of those after it. */
  mark(feedback: Feedback | null): void {
    for (const chain of findAll(this.element, "ol")) {
      let isKnown = true;
      for (const [step, line] of findAll(chain, "li").entries()) {
        const isWrong = isNamed(feedback, step);
        showMark(line, isWrong, step > 0 && isKnown, feedback);
        isKnown &&= !isWrong;
      }
    }
  }
}
