// A string that is run on the drawing, a symbol at a time.
import { button, clamp, element } from "../../shared/dom.ts";
import type { Drawing } from "../protocol.ts";

export class Running {
  private readonly box = element("input", { type: "text", placeholder: "a string", autocapitalize: "off" });
  private readonly tape = element("span", { className: "symbols" });
  private readonly outcome = element("span", { role: "status" });
  private readonly steps = element("span", { className: "steps", hidden: true });
  readonly element = element("div", { className: "running" }, element("label", {}, "Run", this.box), this.steps);
  private run: Drawing["run"] = null;
  private taken = 0;

  /** `onString` is called when the string has changed, and `onStep` when other states are live. */
  constructor(
    onString: () => void,
    private readonly onStep: () => void,
  ) {
    Object.assign(this.box, { spellcheck: false, oninput: onString });
    const back = button("◀", () => this.goTo(this.taken - 1), "One symbol back");
    const on = button("▶", () => this.goTo(this.taken + 1), "One symbol on");
    this.steps.append(back, on, this.tape, this.outcome);
  }

  string(): string {
    return this.box.value.toWellFormed();
  }

  /** The places of the live states. */
  live(): number[] {
    return this.run?.live[this.taken] ?? [];
  }

  /** A new run is shown at its end. */
  show(run: Drawing["run"]): void {
    this.run = run;
    this.steps.hidden = run === null;
    this.goTo(Infinity);
  }

  private goTo(taken: number): void {
    const { symbols = [], isAccepted } = this.run ?? {};
    this.taken = clamp(taken, 0, symbols.length);
    const chip = (symbol: string, at: number): HTMLElement =>
      element("span", { className: at < this.taken ? "chip now" : "chip" }, symbol);
    this.tape.replaceChildren(...symbols.map(chip));

    const isAtEnd = this.taken === symbols.length;
    const soFar = this.live().length > 0 ? `${this.taken} of ${symbols.length} read` : "No state is live";
    this.outcome.textContent = isAtEnd ? (isAccepted ? "Accepted" : "Rejected") : soFar;
    this.outcome.className = isAtEnd ? (isAccepted ? "yes" : "no") : "quiet";
    this.onStep();
  }
}
