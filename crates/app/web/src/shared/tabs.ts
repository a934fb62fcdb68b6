// A row of buttons of which one is chosen.
import { button } from "./dom.ts";

/**
 * Fills `row` with a button for each title.
 * @returns Shows which one is chosen.
 */
export function addTabs(
  row: HTMLElement,
  titles: string[],
  onChoose: (index: number) => void,
): (index: number) => void {
  const buttons = titles.map((title, index) => button(title, () => onChoose(index)));
  row.append(...buttons);
  return (chosen) => {
    for (const [index, each] of buttons.entries()) each.ariaPressed = String(index === chosen);
  };
}
