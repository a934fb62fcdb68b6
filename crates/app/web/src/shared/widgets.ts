// Brings to life the HTML of an answer: its trees, its pictures, its stepper and its long tables.

import type { Bookmark } from "./data.ts";
import { findAll } from "./dom.ts";
import { addTaggedPane, restOn } from "./pointing.ts";
import { Stepper } from "./stepper.ts";
import { foldLongTables, moveInTablesByKey, offerMoreRows } from "./tables.ts";
import { TreeBrowser } from "./tree-browser.ts";
import { viewFigure } from "./zoom.ts";

let steppers: Stepper[] = [];

/** Is called once, for the pane that answers are shown in. */
export function startAnswerPane(answer: HTMLElement): void {
  addTaggedPane(answer);
  moveInTablesByKey(answer);
  addEventListener("keydown", (event) => {
    for (const stepper of steppers) stepper.obey(event);
  });
}

interface Showing {
  /** Where a stepper begins. */
  bookmark?: Bookmark;
  onStep?: () => void;
  /** Is called when the reader has chosen a move at a conflict. */
  onChoice?: () => void;
  /** The trees of the last answer, which the new ones take the place of. This list is kept up to date. */
  trees?: TreeBrowser[];
  /** Puts the HTML into the element. */
  fill?: (html: string) => void;
}

/** Shows some HTML, with only the first rows of each long table. */
export function showTables(root: HTMLElement, html: string, fill?: Showing["fill"]): void {
  const [folded, later] = foldLongTables(html);
  if (fill) fill(folded);
  else root.innerHTML = folded;
  offerMoreRows(root, later);
}

/**
 * Shows an answer.
 * @param root It must be on the page, so that its parts can be measured.
 */
export function showAnswer(root: HTMLElement, html: string, options: Showing = {}): void {
  const { bookmark = { step: 0, choices: {} }, onStep = () => {}, onChoice = () => {}, trees = [], fill } = options;
  showTables(root, html, fill);
  restOn({});

  steppers = steppers.filter((stepper) => stepper.element.isConnected);
  const runs = findAll(root, ".run");
  if (runs.length > 0) steppers.push(new Stepper(runs, bookmark, onStep, onChoice));

  for (const [at, holder] of findAll(root, "[data-widget=tree]").entries()) {
    trees[at] ??= new TreeBrowser();
    holder.replaceWith(trees[at].element);
    trees[at].setNodes(JSON.parse(holder.textContent));
  }

  // The small trees of a conflict are made to fit by the style sheet.
  for (const figure of findAll(root, "figure:not(.cause figure)")) viewFigure(figure, false);
}
