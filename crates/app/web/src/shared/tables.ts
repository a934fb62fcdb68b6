// Tables: moving among their buttons by key, and keeping a long one from holding up the page.
import { findAll, origin } from "./dom.ts";

/** About so many cells and buttons are laid out at a time. More would be felt while typing. */
const MOST_PARTS = 2500;
const LEAST_ROWS = 20;

/** The workbench writes each row on a line of its own. */
export const BODY = /<tbody>\n(.*?)<\/tbody><\/table>/gs;

/**
 * Takes the later rows out of each long table, before the browser has spent any time on them.
 * @returns The rows that were taken from each table that has a button for more.
 */
export function foldLongTables(html: string): [html: string, later: string[][]] {
  const later: string[][] = [];
  const folded = html.replace(BODY, (whole, body: string) => {
    const rows = body.trimEnd().split("\n");
    const shown = takeRows(rows, MOST_PARTS);
    if (rows.length === 0) return whole;
    later.push(rows);
    return `<tbody>\n${shown}\n</tbody></table><button class="more">${moreLabel(rows)}</button>`;
  });
  return [folded, later];
}

/** Makes the buttons that `foldLongTables` added bring back their rows. */
export function offerMoreRows(root: HTMLElement, later: string[][]): void {
  for (const [index, more] of findAll(root, "button.more").entries()) {
    more.onclick = () => {
      const rows = later[index];
      more.parentElement?.querySelector("tbody")?.insertAdjacentHTML("beforeend", takeRows(rows, 10 * MOST_PARTS));
      more.textContent = moreLabel(rows);
      more.hidden = rows.length === 0;
    };
  }
}

/** Takes rows from the front until they have `most` cells and buttons. */
function takeRows(rows: string[], most: number): string {
  let [count, parts] = [0, 0];
  while (count < rows.length && (count < LEAST_ROWS || parts < most)) parts += rows[count++].split("</").length;
  return rows.splice(0, count).join("\n");
}

function moreLabel(rows: string[]): string {
  return `Show more rows (${rows.length} left)`;
}

/** A table is one stop for the Tab key. Within it, the arrow keys go from button to button. */
export function moveInTablesByKey(root: HTMLElement): void {
  root.addEventListener("keydown", (event) => {
    const table = origin(event, ".scroll");
    const buttons = table ? findAll(table, "td button") : [];
    if (buttons.length === 0 || !event.key.startsWith("Arrow") || event.altKey) return;
    event.preventDefault();

    const now = origin(event, "td button");
    const isBack = event.key === "ArrowLeft" || event.key === "ArrowUp";
    if (!now) return buttons[0].focus();
    const at = buttons.indexOf(now);
    const ahead = isBack ? buttons.slice(0, at).reverse() : buttons.slice(at + 1);
    if (event.key === "ArrowLeft" || event.key === "ArrowRight") return ahead[0]?.focus();

    // Up and down keep to the column.
    const cell = now.closest("td");
    const isInLine = (other: HTMLElement) =>
      other.closest("td") !== cell && other.closest("td")?.cellIndex === cell?.cellIndex;
    ahead.find(isInLine)?.focus();
  });
}
