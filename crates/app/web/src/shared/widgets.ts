// Brings to life the HTML of an answer: its trees, its pictures, its stepper and its long tables.
import { findAll } from "./dom.js";
import { addTaggedPane, restOn } from "./pointing.js";
import { Stepper } from "./stepper.js";
import { foldLongTables, moveInTablesByKey, offerMoreRows } from "./tables.js";
import { TreeViewer } from "./tree-viewer.js";
import { viewFigure } from "./zoom.js";

/** @import { Bookmark } from "./data.js" */

/** @type {Stepper[]} */
let steppers = [];

/**
 * Is called once, for the pane that answers are shown in.
 * @param {HTMLElement} answer
 */
export function startAnswerPane(answer) {
  addTaggedPane(answer);
  moveInTablesByKey(answer);
  addEventListener("keydown", (event) => {
    for (const stepper of steppers) stepper.obey(event);
  });
}

/**
 * @typedef {object} Showing
 * @property {Bookmark} [bookmark] Where a stepper begins.
 * @property {() => void} [onStep]
 * @property {() => void} [onChoice] Is called when the reader has chosen a move at a conflict.
 * @property {(html: string) => void} [fill] Puts the HTML into the element.
 */

/**
 * Shows some HTML, with only the first rows of each long table.
 * @param {HTMLElement} root
 * @param {string} html
 * @param {Showing["fill"]} [fill]
 */
export function showTables(root, html, fill) {
  const [folded, later] = foldLongTables(html);
  if (fill) fill(folded);
  else root.innerHTML = folded;
  offerMoreRows(root, later);
}

/**
 * Shows an answer.
 * @param {HTMLElement} root It must be on the page, so that its parts can be measured.
 * @param {string} html
 * @param {Showing} options
 */
export function showAnswer(root, html, options = {}) {
  const { bookmark = { step: 0, choices: {} }, onStep = () => {}, onChoice = () => {}, fill } = options;
  showTables(root, html, fill);
  restOn({});

  steppers = steppers.filter((stepper) => stepper.element.isConnected);
  const runs = findAll(root, ".run");
  if (runs.length > 0) steppers.push(new Stepper(runs, bookmark, onStep, onChoice));

  for (const holder of findAll(root, "[data-widget=tree]")) {
    const tree = new TreeViewer();
    holder.replaceWith(tree.element);
    tree.setNodes(JSON.parse(holder.textContent));
    tree.walkByKey();
  }

  // The small trees of a conflict need no more than to scroll.
  for (const figure of findAll(root, "figure:not(.cause figure)")) viewFigure(figure, false);
}
