// The shapes of the data that the Rust code in `src/page` writes for the script.

/** Where a stretch of text begins and ends. */
export type Place = [from: number, to: number];

/** The two texts that an answer can point into. */
export type Text = "grammar" | "program";

/** What the reader is pointing at, as a place in one text or in both. */
export type Pointer = { [text in Text]?: Place | undefined };

/** A tree is a list of these, in preorder. */
export interface TreeNode extends Pointer {
  depth: number;
  label: string;
}

export interface Scan {
  text: string;
  tokens: { kind: string; place: Place; isSkipped: boolean }[];
  sentences: string[];
  steps: [token: number, sentence: number, reads: number | null, backTo: number | null, state: number][];
  isCutShort: boolean;
}

export interface Parse {
  title: string;
  isTopDown: boolean;
  start: string;
  bottom: string | null;
  tokens: { terminal: string; label: string; place: Place }[];
  entries: Entry[];
  stacks: [entry: number, under: number | null][];
  moves: Move[];
  moments: Moment[];
}

export interface Entry {
  symbol: string | null;
  state: number | null;
  row: [title: string, text: string][];
  items: string[];
}

export interface Move {
  kind: "apply" | "consume" | "accept" | "reject";
  words: string;
  production: { head: string; body: string[]; place: Place } | null;
}

export type Stop = "end" | "loop" | "unknown";
export type Moment = [stack: number | null, taken: number, options: [move: number, after: number | Stop][]];

// The rest is the script's own.

/** For each step at which the reader did not take the first move, the move that they took. */
export type Choices = Record<number, number>;

/** Where the reader is in a stepper. `choices` has an entry for each parser, by its title. */
export interface Bookmark {
  step: number;
  choices: Record<string, Choices>;
}

/** A scanner or a parser at work, as a stepper sees it. */
export interface Run {
  /** How many steps there are, with the choices that have been made. */
  length(): number;
  show(step: number): void;
  /** Whether the step is the last that is about its token. */
  endsAToken(step: number): boolean;
  isConflict(step: number): boolean;
}
