// Tables: moving among their buttons by key, and keeping a long one from holding up the page.
import { button, findAll, origin } from "./dom.js";

/** About so many cells and buttons are laid out at a time. More would be felt while typing. */
const MOST_PARTS = 4000;
const LEAST_ROWS = 25;

/**
 * Takes the later rows out of each long table, and adds a button that brings more of them back.
 * @param {HTMLElement} root
 */
export function foldLongTables(root) {
  for (const body of findAll(root, "tbody")) {
    const parts = body.getElementsByTagName("*").length;
    const batch = Math.max(LEAST_ROWS, Math.floor((MOST_PARTS * body.children.length) / parts));
    const later = [...body.children].slice(batch);
    if (later.length === 0) continue;

    for (const row of later) row.remove();
    const label = () => `Show more rows (${later.length} left)`;
    const more = button(label(), () => {
      for (const row of later.splice(0, 5 * batch)) body.append(row);
      more.textContent = label();
      more.hidden = later.length === 0;
    });
    more.className = "more";
    body.closest(".scroll")?.append(more);
  }
}

/**
 * A table is one stop for the Tab key. Within it, the arrow keys go from button to button.
 * @param {HTMLElement} root
 */
export function moveInTablesByKey(root) {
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
    const isInLine = (/** @type {HTMLElement} */ other) =>
      other.closest("td") !== cell && other.closest("td")?.cellIndex === cell?.cellIndex;
    ahead.find(isInLine)?.focus();
  });
}
