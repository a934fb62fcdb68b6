// What the page and the WebAssembly module say to each other. The Rust side is in `../../src`.
import type { Place } from "#page/data.js";
import type { Role } from "./work.ts";

export interface Job {
  words: string[];
  flags: string;
  files: Record<string, string>;
  prints?: boolean;
}

export interface Reply {
  command: string;
  pane: Pane | null;
  printed: string | null;
}

/** An answer. The workbench has escaped every text in its HTML. */
export interface Pane {
  html: string;
  hasFailed: boolean;
  messages: string;
  underlines: Underline[];
  marks: LineMark[];
  exports: string[];
  text: string | null;
  canBeMarked: boolean;
  badges: string;
  nonterminals: string[];
}

export interface Underline {
  file: string;
  place: Place;
  severity: "error" | "warning" | "note";
  message: string;
}

export interface LineMark {
  file: string;
  line: number;
  isRight: boolean;
  words: string;
}

export interface OpenedFile {
  role: Role;
  isKnownByName: boolean;
  text: string;
  note: string | null;
}

export type Opened = OpenedFile | { error: string };

/** A worker is given the module first, and then one request at a time. */
export type ToWorker = { module: WebAssembly.Module } | { job: Job } | { name: string; bytes: Uint8Array };
export type FromWorker = { reply: Reply | Opened } | { crash: string };
