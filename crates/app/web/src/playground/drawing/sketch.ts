// An automaton while it is being drawn, and the table that it is saved as.
import { ruled } from "../forms/words.ts";
import type { Drawing } from "../protocol.ts";

export type State = Drawing["states"][number];

export interface Edge {
  from: State;
  to: State;
  labels: string[];
}

export const POSITIONS = "# positions:";

/** A name begins with a letter or a digit, or is a set. */
const NAME = /^(?:[\p{L}\p{N}][\p{L}\p{N}_',.]*|\{[\p{L}\p{N}_',.]*\}|∅)$/u;

export class Sketch {
  states: State[];
  edges: Edge[];
  /** The symbols that keep their columns though no edge reads them. */
  private readonly alphabet: string[];

  constructor(drawing: Drawing | null, alphabet: string[]) {
    const states = structuredClone(drawing?.states ?? []);
    this.states = states;
    this.edges = (drawing?.edges ?? []).map(({ from, to, labels }) => ({ from: states[from], to: states[to], labels }));
    const unread = drawing?.symbols.filter((symbol) => !this.edges.some(({ labels }) => labels.includes(symbol)));
    this.alphabet = [...alphabet, ...(unread ?? [])];

    // A file may have names that the table could not hold.
    for (const state of states) if (!NAME.test(state.name)) state.name = this.freeName();
  }

  /** All its symbols, without ε. */
  symbols(): string[] {
    const read = this.edges.flatMap(({ labels }) => labels).toSorted();
    return [...new Set([...this.alphabet, ...read])].filter((symbol) => symbol !== "ε");
  }

  private freeName(): string {
    let number = 0;
    while (this.states.some(({ name }) => name === `q${number}`)) number++;
    return `q${number}`;
  }

  /** The first state is the start. */
  addState(x: number, y: number): State {
    const state = { name: this.freeName(), x, y, isStart: this.states.length === 0, isAccepting: false };
    this.states.push(state);
    return state;
  }

  /** Gives the edge between two states. A new one reads the first symbol on which its state has no move yet. */
  connect(from: State, to: State): Edge {
    const old = this.edges.find((edge) => edge.from === from && edge.to === to);
    if (old) return old;
    const taken = this.edges.filter((edge) => edge.from === from).flatMap(({ labels }) => labels);
    const symbols = this.symbols();
    const edge = { from, to, labels: [symbols.find((symbol) => !taken.includes(symbol)) ?? symbols[0] ?? "a"] };
    this.edges.push(edge);
    return edge;
  }

  /** Some state is always the start, since an automaton without one cannot be read. */
  remove(part: State | Edge): void {
    this.states = this.states.filter((state) => state !== part);
    this.edges = this.edges.filter((edge) => edge !== part && edge.from !== part && edge.to !== part);
    if (this.states.length > 0 && !this.states.some(({ isStart }) => isStart)) this.states[0].isStart = true;
  }

  makeStart(start: State): void {
    for (const state of this.states) state.isStart = state === start;
  }

  /** Why `state` cannot have this name, or nothing if it can. */
  objectionTo(name: string, state: State): string {
    if (!NAME.test(name)) return "A name is made of letters and digits, or is a set such as {1,2}.";
    return this.states.some((other) => other !== state && other.name === name) ? "Another state has that name." : "";
  }

  /** Its table, under some `comments`. */
  write(comments: string[]): string {
    if (this.states.length === 0) return "";
    const hasEpsilon = this.edges.some(({ labels }) => labels.includes("ε"));
    const columns = hasEpsilon ? [...this.symbols(), "ε"] : this.symbols();
    const rows = [["state", ...columns]];
    for (const state of this.states) {
      const cell = (symbol: string): string => {
        const edges = this.edges.filter(({ from, labels }) => from === state && labels.includes(symbol));
        const names = edges.map(({ to }) => to.name).join(", ");
        return edges.length > 1 ? `{${names}}` : names || "-";
      };
      rows.push([`${state.isStart ? "->" : ""}${state.isAccepting ? "*" : ""}${state.name}`, ...columns.map(cell)]);
    }
    const positions = this.states.map(({ name, x, y }) => `${name} ${Math.round(x)} ${Math.round(y)}`);
    return `${[...comments, ...ruled(rows), `${POSITIONS} ${positions.join("; ")}`].join("\n")}\n`;
  }
}

/** The symbols in a label as it is typed. Commas and spaces part them, and a bar or a comma needs quotes in a table. */
export function labelsIn(text: string): string[] {
  const parts = text.trim() === "," ? ['","'] : (text.match(/"."|[^\s,]+/gu) ?? []);
  const exact = (part: string): string => (/^(eps(ilon)?|λ)$/.test(part) ? "ε" : part === "|" ? '"|"' : part);
  return [...new Set(parts.map(exact))];
}
