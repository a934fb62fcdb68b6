// Changing a part of the page to new HTML.
import morphdom from "morphdom";
import { element, findAll } from "../shared/dom.ts";
import { BODY } from "../shared/tables.ts";

/** Rows that are out of sight are brought up to date after this pause in the typing, in milliseconds. */
const PAUSE = 400;

/** An empty row of one of these classes stands in for a row that is left as it is. */
const [STALE, SAME] = ["is-stale", "is-same"];

/** A key changes little of an answer. Replacing only what differs saves laying it all out again. */
export function patch(root: HTMLElement, html: string): void {
  const isChanged = (old: Element, wanted: Element): boolean => {
    if (wanted.className === STALE) old.classList.add(STALE);
    return wanted.className !== STALE && wanted.className !== SAME && !old.isEqualNode(wanted);
  };
  morphdom(root, element("div", { innerHTML: html }), { childrenOnly: true, onBeforeElUpdated: isChanged });
}

/** A long table takes longer to draw than to work out. So while keys come, only the changed rows that are in sight are drawn. */
export class RowsInSight {
  private timer = 0;
  private waiting: string | null = null;
  /** The HTML that each row was last given. */
  private readonly sources = new WeakMap<Element, string>();

  constructor(private readonly root: HTMLElement) {
    const catchUpIfInside = ({ target }: Event): unknown =>
      target instanceof Node && (root.contains(target) || target.contains(root)) && this.catchUp();
    for (const type of ["scroll", "focusin"]) addEventListener(type, catchUpIfInside, true);
  }

  /** The other rows keep their room, and are hidden until they are right again. */
  patch(html: string): void {
    const before = findAll(this.root, "tbody");
    const bodies = [...before];
    const inSight = html.replace(BODY, (_, body: string) => {
      const old = bodies.shift();
      const frame = old?.closest(".scroll")?.getBoundingClientRect();
      const [top, bottom] = [Math.max(0, frame?.top ?? 0), Math.min(innerHeight, frame?.bottom ?? 0)];
      const rows = body.trimEnd().split("\n");
      const shown = rows.map((html, at) => {
        const row = old?.children[at];
        if (!row) return html;
        if (this.sources.get(row) === html) return `<tr class="${SAME}"></tr>`;
        const box = row.getBoundingClientRect();
        const isFar = box.bottom < top || box.top > bottom;
        this.sources.set(row, isFar ? "" : html);
        return isFar ? `<tr class="${STALE}"></tr>` : html;
      });
      return `<tbody>\n${shown.join("\n")}\n</tbody></table>`;
    });

    this.forget();
    patch(this.root, inSight);

    // The stand-ins mean nothing unless each table is still the one that they were chosen for.
    const after = findAll(this.root, "tbody");
    const isInStep = after.length === before.length && after.every((body, at) => body === before[at]);
    if (!isInStep) this.root.innerHTML = html;
    if (!isInStep || inSight === html) return;
    this.waiting = html;
    this.timer = setTimeout(() => this.catchUp(), PAUSE);
  }

  /** Is called when something else is to be shown. */
  forget(): void {
    clearTimeout(this.timer);
    this.waiting = null;
  }

  private catchUp(): void {
    if (this.waiting === null) return;

    // What is outside the tables is right already, and may have been changed by a script since.
    const bodies = findAll(this.root, "tbody");
    for (const [at, [, rows]] of [...this.waiting.matchAll(BODY)].entries()) {
      const lines = rows.split("\n");
      for (const [place, row] of [...bodies[at].children].entries()) {
        if (row.classList.contains(STALE)) row.outerHTML = lines[place];
      }
    }
    this.forget();
  }
}
