// A row of buttons of which one is chosen.
import { button } from "./dom.js";

/**
 * Fills `row` with a button for each title.
 * @param {HTMLElement} row
 * @param {string[]} titles
 * @param {(index: number) => void} onChoose
 * @returns {(index: number) => void} Shows which one is chosen.
 */
export function addTabs(row, titles, onChoose) {
  const buttons = titles.map((title, index) => button(title, () => onChoose(index)));
  row.append(...buttons);
  return (chosen) => {
    for (const [index, each] of buttons.entries()) each.ariaPressed = String(index === chosen);
  };
}
