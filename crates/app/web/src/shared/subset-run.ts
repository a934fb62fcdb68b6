// The subset construction at work: the NFA with some states lit, and the DFA's table so far.
import type { Run, Subsets } from "./data.ts";
import { button, element } from "./dom.ts";
import { type Viewer, viewFigure } from "./zoom.ts";

export class SubsetRun implements Run {
  private readonly action = element("div", { className: "action", ariaLive: "polite" });
  private readonly table = element("div", { className: "scroll", tabIndex: 0 });
  private readonly viewer: Viewer | null;

  /** @param onRight Is given the next step, once the reader has made this one. */
  constructor(
    root: HTMLElement,
    private readonly data: Subsets,
    private readonly onRight: (step: number) => void,
  ) {
    root.prepend(element("h3", {}, "The subset construction"), this.action);
    root.append(element("div", { className: "grid" }, this.table));
    const figure = root.querySelector("figure");
    this.viewer = figure && viewFigure(figure, false, 0.4);
  }

  /** One more step shows the finished table. */
  length(): number {
    return this.data.steps.length + 1;
  }

  endsAToken(): boolean {
    return false;
  }

  isConflict(): boolean {
    return false;
  }

  show(at: number, isYourMove: boolean): void {
    const { steps, sets } = this.data;
    const step = steps[at];
    this.showTable(isYourMove ? at : at + 1, step?.cell);
    this.light(step?.cell ? sets[step.cell[0]].members : []);

    this.action.className = step ? "action" : "action accept";
    if (!step) this.action.replaceChildren("Every state has its row, so the DFA is finished.");
    else if (isYourMove) this.askFor(at);
    else this.action.replaceChildren(step.question, element("code", {}, sets[step.target ?? -1]?.name ?? "∅"));
  }

  /** The table, as the first `done` steps leave it. */
  private showTable(done: number, current: [number, number] | null | undefined): void {
    const { steps, sets, symbols } = this.data;
    const known = Math.max(-1, ...steps.slice(0, done).map(({ target }) => target ?? -1)) + 1;
    const rows = sets.slice(0, known).map(({ name, isAccepting }, row) => {
      const cells = symbols.map((_, column) => {
        const at = 1 + row * symbols.length + column;
        const className = current?.[0] === row && current[1] === column ? "now" : "";
        return element("td", { className }, at < done ? (sets[steps[at].target ?? -1]?.name ?? "∅") : "");
      });
      return element("tr", {}, element("td", {}, `${row === 0 ? "→" : ""}${isAccepting ? "*" : ""}${name}`), ...cells);
    });
    const titles = element("tr", {}, ...["state", ...symbols].map((title) => element("th", {}, title)));
    this.table.replaceChildren(element("table", {}, element("thead", {}, titles), element("tbody", {}, ...rows)));
  }

  private light(states: number[]): void {
    for (const node of this.viewer?.picture.querySelectorAll("[data-node]") ?? []) {
      node.classList.toggle("current", states.includes(Number(node.getAttribute("data-node"))));
    }
  }

  private askFor(at: number): void {
    const { question, target, reasons } = this.data.steps[at];
    const right = this.data.sets[target ?? -1]?.members ?? [];
    const why = element("p", { className: "why-not" });
    const toggles = this.data.nfaStates.map((name) => {
      const made = button(name, () => Object.assign(made, { ariaPressed: String(made.ariaPressed !== "true") }));
      return Object.assign(made, { ariaPressed: "false" });
    });

    const check = (): void => {
      const wrong = toggles.findIndex((each, state) => (each.ariaPressed === "true") !== right.includes(state));
      if (wrong < 0) this.onRight(at + 1);
      else why.textContent = `Not yet. ${reasons[wrong]}`;
    };
    const states = element("span", { className: "field", role: "group", ariaLabel: "States of the NFA" }, ...toggles);
    const done = Object.assign(button("Check", check), { className: "primary" });
    this.action.replaceChildren(
      element("strong", {}, `${question} Press its states, if it has any.`),
      states,
      done,
      why,
    );
  }
}
