// Pointing at a token, a node or a production in one pane lights it in the others.
//
// The panes know nothing of each other. Each says only which places in the grammar and the program its
// parts stand for, and two parts belong together if their places are the same.
import { findAll, origin, reveal } from "./dom.js";

/** @import { Place, Pointer, Text } from "./data.js" */

/**
 * @typedef {object} Pane
 * @property {Element} element The pane is forgotten once this has left the page.
 * @property {(pointer: Pointer, source: Element | null) => void} light `source` is the pane that was pointed at.
 * @property {(text: Text) => Iterable<Place | undefined>} [places] Those that its parts stand for.
 */

/** @type {Set<Pane>} */
const panes = new Set();

/** What is lit while the reader points at nothing. A stepper puts its current token here. @type {Pointer} */
let resting = {};

/** @param {Pane} pane */
export function addPane(pane) {
  panes.add(pane);
}

/** @returns {Pane[]} */
function panesInSight() {
  for (const pane of panes) if (!pane.element.isConnected) panes.delete(pane);
  return [...panes].filter((pane) => !pane.element.closest("[hidden]"));
}

/**
 * @param {Pointer | null} pointer `null` if the reader has stopped pointing.
 * @param {Element | null} source
 */
export function point(pointer, source = null) {
  for (const pane of panesInSight()) pane.light(pointer ?? resting, pointer ? source : null);
}

/** @param {Pointer} pointer */
export function restOn(pointer) {
  resting = pointer;
  point(null);
}

/**
 * Points at the smallest thing that holds an offset in one of the texts.
 * @param {Text} text
 * @param {number | null} offset
 * @param {Element} source
 */
export function pointInText(text, offset, source) {
  /** @type {Place | null} */
  let best = null;
  for (const pane of panesInSight()) {
    for (const place of pane.places?.(text) ?? []) {
      if (!place || offset === null || offset < place[0] || offset >= place[1]) continue;
      if (!best || place[1] - place[0] < best[1] - best[0]) best = place;
    }
  }
  point(best && { [text]: best }, source);
}

/**
 * @param {Place | undefined} one
 * @param {Place | undefined} other
 * @returns {boolean}
 */
export function isSamePlace(one, other) {
  return one !== undefined && other !== undefined && one[0] === other[0] && one[1] === other[1];
}

/**
 * @param {string | undefined} written as in `12 17`
 * @returns {Place | undefined}
 */
export function readPlace(written) {
  if (!written) return undefined;
  const [from, to] = written.split(" ").map(Number);
  return [from, to];
}

/**
 * Makes a pane of the rows and buttons under `root` that have a place.
 * @param {HTMLElement} root
 */
export function addTaggedPane(root) {
  /** @param {Event} event */
  const pointAt = (event) => {
    const tags = origin(event, "[data-grammar], [data-program]")?.dataset;
    if (origin(event, ".viewer")) return;
    point(tags ? { grammar: readPlace(tags.grammar), program: readPlace(tags.program) } : null, root);
  };
  root.addEventListener("pointerover", pointAt);
  root.addEventListener("focusin", pointAt);
  root.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && point(null));

  /** @type {HTMLElement[]} */
  let lit = [];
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
