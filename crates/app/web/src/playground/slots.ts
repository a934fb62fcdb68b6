// Each question has a slot of its own for its answer, and so has each worksheet. The editor shows one slot at a time.
// The rest are kept among the work's options, so a link has these keys.
import { hasText, type Work } from "./work.ts";

/** The question whose answer is in the editor, and the lines that this answer began with. */
const ASKED = "practice.asked";
const BLANK = "practice.blank";
const KEPT = "practice.kept.";

/** The name of the present worksheet's slot. That of a drawn question is its command, which begins with `quiz`. */
const SHEET = "practice.sheet";

export function presentSlot(work: Work): string | undefined {
  return work.options[ASKED] ?? (hasText(work, "answers") ? "" : undefined);
}

export function slotOfSheet(work: Work): string {
  return work.options[SHEET] ?? "";
}

export function blankOf(work: Work): string | undefined {
  return work.options[BLANK];
}

export function hasWritten(work: Work): boolean {
  return hasText(work, "answers") && work.texts.answers !== work.options[BLANK];
}

/** Puts the editor's answer away, and takes out that of `slot`. A new one begins as `blank`. */
export function turnTo(work: Work, slot: string, blank: string): void {
  const { texts, options } = work;
  if (hasWritten(work)) options[KEPT + presentSlot(work)] = texts.answers ?? "";
  texts.answers = options[KEPT + slot] ?? blank;
  delete options[KEPT + slot];
  Object.assign(options, { [ASKED]: slot, [BLANK]: blank });
}

/** Names a new worksheet's slot after its text, so that the same file finds its answers again. */
export function nameSlot(work: Work, sheet: string): void {
  let hash = sheet.trim().length > 1 ? 0 : Date.now();
  for (const character of sheet.trim()) hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) >>> 0;

  // Answers that were written before there was any sheet are for this one.
  const isWaiting = !hasText(work, "worksheet") && presentSlot(work) === slotOfSheet(work) && hasWritten(work);
  work.options[SHEET] = `sheet ${hash}`;
  if (isWaiting) work.options[ASKED] = slotOfSheet(work);
}

/** Forgets the answers to earlier worksheets, and with `andToThis` those to the present one too. */
export function forgetAnswersToSheets(work: Work, andToThis: boolean): void {
  const goes = (slot: string): boolean => !slot.startsWith("quiz") && (andToThis || slot !== slotOfSheet(work));
  for (const key of Object.keys(work.options)) {
    if (key.startsWith(KEPT) && goes(key.slice(KEPT.length))) delete work.options[key];
  }
  if (goes(presentSlot(work) ?? "")) {
    delete work.texts.answers;
    delete work.options[BLANK];
    delete work.options[ASKED];
  }
}
