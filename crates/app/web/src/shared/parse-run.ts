// A parser at work: its stack, its input, the row of its table, its next move, and its tree so far.

import type { Choices, Entry, Offer, Parse, Run } from "./data.ts";
import { button, element, reveal } from "./dom.ts";
import type { Step } from "./parse-path.ts";
import { followChoices, growTree } from "./parse-path.ts";
import { restOn } from "./pointing.ts";
import { TreeViewer } from "./tree-viewer.ts";

/** So many entries of the stack are shown, and so many tokens of the input. */
const STACK_ROOM = 40;
const INPUT_ROOM = 20;

const STOPS = {
  end: "",
  loop: "After this move the parser would go round for ever. Go back, and choose another move at a conflict.",
  unknown: "This is as far as the steps were worked out, since there are too many. A shorter program has fewer.",
};

export class ParseRun implements Run {
  readonly parse: Parse;
  readonly choices: Choices;
  readonly onChoice: (step: number) => void;
  path: ReturnType<typeof followChoices>;
  grown: ReturnType<typeof growTree>;
  readonly stack: HTMLElement;
  readonly input: HTMLElement;
  readonly row: HTMLElement;
  readonly action: HTMLElement;
  readonly tree: TreeViewer;

  /**
   * @param choices These are changed as the reader chooses.
   * @param onChoice Is given the step that comes after a move that the reader has made.
   */
  constructor(root: HTMLElement, parse: Parse, choices: Choices, onChoice: (step: number) => void) {
    this.parse = parse;
    this.choices = choices;
    this.onChoice = onChoice;
    this.path = followChoices(parse, choices);
    this.grown = growTree(parse, this.path.steps);

    const strip = () => element("dd", { className: "strip", tabIndex: 0 });
    this.stack = strip();
    this.input = strip();
    this.row = strip();
    this.action = element("div", { className: "action", ariaLive: "polite" });
    const facts = element("dl", { className: "facts" });
    facts.append(element("dt", {}, "stack"), this.stack, element("dt", {}, "input"), this.input);
    facts.append(element("dt", {}, "table"), this.row);

    this.tree = new TreeViewer({ least: 0.95 });
    root.append(element("h3", {}, parse.title), facts, this.action, this.tree.element);
    this.tree.setNodes(this.grown.nodes);
  }

  length(): number {
    return this.path.steps.length;
  }

  endsAToken(step: number): boolean {
    return this.path.steps[step].move.kind === "consume";
  }

  isConflict(step: number): boolean {
    return this.path.steps[step].moment[2].length > 1;
  }

  show(at: number, isYourMove: boolean): void {
    const step = this.path.steps[at];
    const [stack, taken] = step.moment;
    const top = stack === null ? null : this.parse.entries[this.parse.stacks[stack][0]];
    const next = this.parse.tokens[Math.min(taken, this.parse.tokens.length - 1)];
    this.showStack(step, isYourMove);
    this.showInput(taken);
    if (isYourMove) {
      this.askForMove(at, top, next.terminal);
    } else {
      this.showRow(top, next.terminal);
      this.showAction(at);
    }
    restOn({ program: next.place, grammar: isYourMove ? undefined : step.move.production?.place });

    const current = this.grown.current[at];
    this.tree.stageOf = (index) => {
      const { appears, settles } = this.grown.nodes[index];
      if (at < appears) return null;
      return index === current ? "current" : at < settles ? "waiting" : "";
    };
    this.tree.follow(current < 0 ? this.grown.current[at + 1] : current);
    this.tree.draw();
  }

  showStack({ moment, move }: Step, isYourMove: boolean): void {
    const { entries, stacks, isTopDown, bottom } = this.parse;

    // A reduction takes its whole body off the stack. A top-down move takes the top alone.
    const used = isTopDown ? 1 : isYourMove ? 0 : (move.production?.body.length ?? 0);
    const chips: HTMLElement[] = [];
    let stack = moment[0];
    for (; stack !== null && chips.length < STACK_ROOM; stack = stacks[stack][1]) {
      const { symbol, state } = entries[stacks[stack][0]];
      const className = chips.length < used && symbol !== null ? "chip now" : "chip";
      chips.push(element("span", { className }, symbol ?? "", state === null ? "" : element("small", {}, `${state}`)));
    }
    if (stack !== null) chips.push(element("span", {}, "…"));
    else if (bottom !== null) chips.push(element("span", { className: "chip" }, bottom));

    // As in the books, the top is on the left for a top-down parser, and on the right for a bottom-up one.
    this.stack.replaceChildren(...(isTopDown ? chips : chips.reverse()));
    this.stack.scrollLeft = isTopDown ? 0 : this.stack.scrollWidth;
  }

  showInput(taken: number): void {
    const ahead = this.parse.tokens.slice(taken, taken + INPUT_ROOM);
    const chips = ahead.map(({ label }, at) => element("span", { className: at === 0 ? "chip now" : "chip" }, label));
    this.input.replaceChildren(...chips, taken + INPUT_ROOM < this.parse.tokens.length ? "…" : "");
  }

  showRow(top: Entry | null, lookahead: string): void {
    if (!top || (top.row.length === 0 && top.state === null)) {
      this.row.replaceChildren(element("span", { className: "quiet" }, "not needed for this move"));
      return;
    }
    const cells = top.row.map(([title, text]) =>
      element("span", { className: title === lookahead ? "chip now" : "chip" }, title, element("small", {}, text)),
    );
    const name = element("span", { className: "quiet", title: top.items.join("\n") }, `row ${top.state ?? top.symbol}`);
    this.row.replaceChildren(name, ...cells);
    reveal(this.row, (this.row.querySelector(".now") ?? name).getBoundingClientRect());
  }

  showAction(at: number): void {
    const { moment, move, choice } = this.path.steps[at];
    const options = moment[2];
    this.action.className = `action ${options.length > 1 ? "conflict" : move.kind}`;
    if (options.length === 1) {
      this.action.replaceChildren(element("code", {}, move.words));
    } else {
      const buttons = options.map(([number], index) => {
        const option = button(this.parse.moves[number].words, () => this.choose(at, index));
        return Object.assign(option, { className: index === choice ? "primary" : "" });
      });
      this.action.replaceChildren(element("strong", {}, "A conflict. Choose the move:"), ...buttons);
    }

    const stop = at === this.length() - 1 ? STOPS[this.path.stop] : "";
    if (stop) this.action.append(element("p", {}, stop));
  }

  /** The table would give the move away, so it is shown only after a wrong one. */
  askForMove(at: number, top: Entry | null, lookahead: string): void {
    const { moves, lastOffers } = this.parse;
    const why = element("p", { className: "why-not" });
    const attempt = (offer: Offer): void => {
      const choice = this.path.steps[at].moment[2].findIndex(([number]) => {
        const { kind, production } = moves[number];
        return kind === offer.kind && (kind !== "apply" || production?.number === offer.production);
      });
      if (choice < 0) {
        why.textContent = `Not ${offer.label}. ${offer.whyNot} The next token is ${lookahead}.`;
        this.showRow(top, lookahead);
        return;
      }
      this.choose(at, choice);
      if (at < this.length() - 1) return;
      this.show(at, false);
      this.action.append(element("p", {}, "Right. That was the last move."));
    };

    const items = (top?.items ?? []).map((item) => element("span", { className: "chip" }, item));
    this.row.replaceChildren(
      element("span", { className: "quiet" }, items.length > 0 ? "hidden; the state has" : "hidden"),
      ...items,
    );
    const buttons = (top?.offers ?? lastOffers).map((offer) => button(offer.label, () => attempt(offer)));
    this.action.className = "action";
    this.action.replaceChildren(element("strong", {}, "Your move:"), ...buttons, why);
  }

  choose(at: number, choice: number): void {
    // Later choices were made on the old path, and mean nothing on a new one.
    if (choice !== this.path.steps[at].choice) {
      for (const step of Object.keys(this.choices).map(Number)) if (step >= at) delete this.choices[step];
      if (choice > 0) this.choices[at] = choice;
      this.path = followChoices(this.parse, this.choices);
      this.grown = growTree(this.parse, this.path.steps);
      this.tree.stageOf = () => null;
      this.tree.setNodes(this.grown.nodes);
    }
    this.onChoice(Math.min(at + 1, this.length() - 1));
  }
}
