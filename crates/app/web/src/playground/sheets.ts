// A teacher's worksheet has keys, and so may the answers that were tried on it. No link holds either.
import { ask, explainFailure } from "./errands.ts";
import { linkTo } from "./link.ts";
import { copy, download } from "./saving.ts";
import { forgetAnswersToSheets } from "./slots.ts";
import { tell } from "./toast.ts";
import { hasText, nameOf, ROLES, textOf, type Work, workFrom } from "./work.ts";

/** The settings that a sheet is read and marked with. */
const SETTINGS = ["flags.worksheet", "sets.scott"];

const KEY = /^[#\t ]*((\w+ )?key|secret)[\t ]*:/im;
const HEADING = /^[#\t ]*q(uestion)? ?\d/im;

export function isStudentsCopy(work: Work): boolean {
  return isACopy(textOf(work, "worksheet"));
}

/** Whether a sheet has the line that `frontend quiz` puts in a students' copy, and no key has been added since. */
export function isACopy(sheet: string): boolean {
  return /^\s*# %students-copy\s*$/m.test(sheet) && !KEY.test(sheet);
}

/** A sheet may have been pasted into any editor. A grammar can have a rule for `key`, but no questions. */
function holdsKeys(text: string | undefined): boolean {
  return text !== undefined && KEY.test(text) && HEADING.test(text);
}

export function hasTeachersSheet(work: Work): boolean {
  return hasText(work, "worksheet") && !isStudentsCopy(work);
}

/** The work, as far as a link may hold it. */
export function withoutKeys(work: Work): Work {
  const safe = structuredClone(work);
  forgetAnswersToSheets(safe, hasTeachersSheet(work));
  if (hasTeachersSheet(work)) delete safe.texts.worksheet;
  for (const role of ROLES) if (holdsKeys(safe.texts[role])) delete safe.texts[role];
  for (const [key, value] of Object.entries(safe.options)) if (holdsKeys(value)) delete safe.options[key];
  return safe;
}

/** `null` if the sheet has a fault, of which the teacher is then told. */
async function studentsCopy(work: Work): Promise<string | null> {
  const name = nameOf(work, "worksheet");
  const [files, flags] = [{ [name]: textOf(work, "worksheet") }, work.options["flags.worksheet"] ?? ""];

  // A key that has not been understood as one may still be in its question.
  const withKeys = await ask({ words: ["quiz", name, "--answers"], flags, files, prints: true });
  if (withKeys?.pane) explainFailure(withKeys.pane);
  if (!withKeys || withKeys.pane) return null;

  const reply = await ask({ words: ["quiz", name], flags, files, prints: true });
  if (reply?.pane) explainFailure(reply.pane);

  // A flag such as `--answers` would make it something else.
  const copy = reply?.printed ?? null;
  if (copy === null || isACopy(copy)) return copy;
  tell("With these flags, the result is not a students’ copy. Empty the box for flags.");
  return null;
}

export async function saveStudentsCopy(work: Work): Promise<void> {
  const worksheet = await studentsCopy(work);
  if (worksheet !== null) download("students-copy.txt", worksheet);
}

export async function shareStudentsCopy(work: Work): Promise<void> {
  const worksheet = await studentsCopy(work);
  if (worksheet === null) return;
  const settings = Object.entries(work.options).filter(([key]) => SETTINGS.includes(key));
  const options = { ...Object.fromEntries(settings), "practice.kind": "own" };
  await shareWork(workFrom({ view: "practice", texts: { worksheet }, options }), "link to the students’ copy");
}

export async function shareWork(work: Work, what: string): Promise<void> {
  const url = await linkTo(withoutKeys(work));
  const leavesOut = hasTeachersSheet(work) || ROLES.some((role) => holdsKeys(work.texts[role]));
  if (url) await copy(url, leavesOut ? `${what}, without your worksheet,` : what);
  else tell("This work is too large for a link. Save each text as a file instead.");
}
