// Recent work, which the browser keeps after the tab has been closed.
import { element } from "../shared/dom.ts";
import { type Draft, newId } from "./drafts.ts";
import { hasWritten, presentSlot, slotOfSheet } from "./slots.ts";
import { keys, read, remove, write } from "./storage.ts";
import type { Store } from "./store.ts";
import { tell } from "./toast.ts";
import { viewOf } from "./views/index.ts";
import { hasText, nameOf, ROLES, textOf, type Work, workFrom } from "./work.ts";

/** What is stored must open in every later version of the page, as a link must. */
const PREFIX = "frontend-recent-v1:";
const MOST_KEPT = 50;
const FORGET = "forget";

/** Two tabs may have copies of one draft. With this in its key, neither writes over the other. */
const VISIT = newId();

interface Kept {
  key: string;
  time: number;
  work: Work;
}

/** The newest first, and each set of texts once. */
export function recentWork(): Kept[] {
  const all = keys("localStorage", PREFIX).map((key) => {
    const stored = read("localStorage", key) as Partial<Kept> | null;
    return { key, time: Number(stored?.time) || 0, work: workFrom(stored?.work) };
  });

  const byTexts = new Map<string, Kept>();
  for (const kept of all.toSorted((a, b) => b.time - a.time)) {
    const texts = JSON.stringify(kept.work.texts);
    if (byTexts.has(texts) || byTexts.size === MOST_KEPT) remove("localStorage", kept.key);
    else byTexts.set(texts, kept);
  }
  return [...byTexts.values()];
}

/** The newest work that has answers to the same worksheet as `work`, if that has none of its own. */
export function begunEarlier(work: Work): Work | undefined {
  if (!hasText(work, "worksheet") || hasWritten(work)) return undefined;
  const isOfTheSheet = (other: Work): boolean => textOf(other, "worksheet") === textOf(work, "worksheet");
  const isBegun = (other: Work): boolean => presentSlot(other) === slotOfSheet(other) && hasWritten(other);
  return recentWork().find((kept) => isOfTheSheet(kept.work) && isBegun(kept.work))?.work;
}

export function keepRecent({ id, work, isOwn }: Draft): void {
  if (!isOwn || !ROLES.some((role) => hasText(work, role))) return;
  const put = (): boolean => write("localStorage", `${PREFIX}${VISIT}.${id}`, { time: Date.now(), work });
  if (put()) return;

  // The storage is full, so the oldest work makes room.
  for (const { key } of recentWork().reverse()) {
    remove("localStorage", key);
    if (put()) return;
  }
}

/** The time, and the file's name or the first line of the view's main text. */
function titleOf({ time, work }: Kept): string {
  const role = [...viewOf(work).editors(work), ...ROLES].find((each) => hasText(work, each)) ?? "grammar";
  const [line] = textOf(work, role).trim().split("\n", 1);
  const when = new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  return `${when}: ${work.names[role] ? nameOf(work, role) : line.slice(0, 40)}`;
}

export function recentMenu(store: Store, saveNow: () => void): HTMLElement {
  const heading = element("option", { value: "" }, "Recent");
  const menu = element("select", { ariaLabel: "Recent work" }, heading);
  let listed: Kept[] = [];
  const fill = (): void => {
    listed = recentWork();
    const options = listed.map((kept, at) => element("option", { value: `${at}` }, titleOf(kept)));
    const last = listed.length > 0 ? "Forget all recent work" : "Nothing has been typed yet";
    menu.replaceChildren(heading, ...options, element("option", { value: FORGET, disabled: !listed.length }, last));
    menu.value = "";
  };
  fill();

  menu.onfocus = () => {
    saveNow();
    fill();
  };
  menu.onblur = () => Object.assign(menu, { value: "" });
  menu.onchange = () => {
    const chosen = menu.value === "" ? undefined : listed[Number(menu.value)];
    if (chosen) {
      store.replace((work) => {
        Object.assign(work, structuredClone(chosen.work));
        return `This is your work of ${titleOf(chosen)}`;
      }, false);
    } else if (menu.value === FORGET) {
      if (confirm("Remove all recent work from this browser? Save any that you want to keep first.")) {
        for (const key of keys("localStorage", PREFIX)) remove("localStorage", key);
        store.draft.isOwn = false;
        tell("The recent work is gone. Now close this tab, since its Back button can still reach your work.");
      }
      fill();
    }
  };
  return menu;
}
