// Pointing at a token, a node or a production in one pane lights it in the others.
//
// The panes know nothing of each other. Each says only which places in the grammar and the program its
// parts stand for, and two parts belong together if their places are the same.

import type { Place, Pointer, Text } from "./data.ts";
import { findAll, origin, reveal } from "./dom.ts";

interface Pane {
  /** The pane is forgotten once this has left the page. */
  element: Element;
  /** `source` is the pane that was pointed at. */
  light: (pointer: Pointer, source: Element | null) => void;
  /** Those that its parts stand for. */
  places?: (text: Text) => Iterable<Place | undefined>;
}

const panes: Set<Pane> = new Set();

/** What is lit while the reader points at nothing. A stepper puts its current token here. */
let resting: Pointer = {};

export function addPane(pane: Pane): void {
  panes.add(pane);
}

function panesInSight(): Pane[] {
  for (const pane of panes) if (!pane.element.isConnected) panes.delete(pane);
  return [...panes].filter((pane) => !pane.element.closest("[hidden]"));
}

/** @param pointer `null` if the reader has stopped pointing. */
export function point(pointer: Pointer | null, source: Element | null = null): void {
  for (const pane of panesInSight()) pane.light(pointer ?? resting, pointer ? source : null);
}

export function restOn(pointer: Pointer): void {
  resting = pointer;
  point(null);
}

/** Points at the smallest thing that holds an offset in one of the texts. */
export function pointInText(text: Text, offset: number | null, source: Element): void {
  let best: Place | null = null;
  for (const pane of panesInSight()) {
    for (const place of pane.places?.(text) ?? []) {
      if (!place || offset === null || offset < place[0] || offset >= place[1]) continue;
      if (!best || place[1] - place[0] < best[1] - best[0]) best = place;
    }
  }
  point(best && { [text]: best }, source);
}

export function isSamePlace(one: Place | undefined, other: Place | undefined): boolean {
  return one !== undefined && other !== undefined && one[0] === other[0] && one[1] === other[1];
}

/** @param written as in `12 17` */
export function readPlace(written: string | undefined): Place | undefined {
  if (!written) return undefined;
  const [from, to] = written.split(" ").map(Number);
  return [from, to];
}

/** Makes a pane of the rows and buttons under `root` that have a place. */
export function addTaggedPane(root: HTMLElement): void {
  const pointAt = (event: Event) => {
    const tags = origin(event, "[data-grammar], [data-program]")?.dataset;
    if (origin(event, ".viewer")) return;
    point(tags ? { grammar: readPlace(tags.grammar), program: readPlace(tags.program) } : null, root);
  };
  root.addEventListener("pointerover", pointAt);
  root.addEventListener("focusin", pointAt);
  root.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));

  let lit: HTMLElement[] = [];
  addPane({
    element: root,
    places: (text) => findAll(root, `[data-${text}]`).map((part) => readPlace(part.dataset[text])),
    light({ grammar, program }, source) {
      for (const part of lit) part.classList.remove("lit");
      const rows = program ? findAll(root, `[data-program="${program.join(" ")}"]`) : [];
      lit = rows.concat(grammar ? findAll(root, `[data-grammar="${grammar.join(" ")}"]`) : []);
      for (const part of lit) part.classList.add("lit");

      // A token has just one row, so that is worth scrolling to.
      const row = rows.find((each) => each.offsetParent !== null);
      if (row && source && source !== root) reveal(root, row.getBoundingClientRect());
    },
  });
}
