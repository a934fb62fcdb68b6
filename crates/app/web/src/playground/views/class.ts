// A class's answers are marked, and a person decides those that are held back.
import { classFiles, DECISIONS, ROSTER } from "../class-files.ts";
import { hasTeachersSheet } from "../sheets.ts";
import { nameOf, textOf, type Work } from "../work.ts";
import { type Command, type Control, flagIf, flagWith, type View } from "./view.ts";

export const COLUMN = "class.column";
const MOODLES_COLUMN = "Grade";

const epsilonApart: Control = {
  type: "switch",
  key: "sets.scott",
  label: "Keep ε out of FIRST",
  flag: "--convention scott",
};

/** Whether each student gets questions of their own. */
export function isPersonal(work: Work): boolean {
  return /^\s*draw\s*:/im.test(textOf(work, "worksheet"));
}

/** The column that has been chosen for the marks. One that was chosen for another gradebook does not count. */
export function columnOf(work: Work): string {
  const titles = classFiles.roster?.titles ?? [];
  return [work.options[COLUMN], MOODLES_COLUMN].find((title) => titles.includes(title)) ?? "";
}

/** The command that marks the class, with some further `flags`. */
export function gradeClass(work: Work, ...flags: string[]): Command {
  const { download, roster, decisions } = classFiles;
  const usesRoster = roster && (columnOf(work) !== "" || isPersonal(work));
  const words = [
    ...[
      "grade",
      nameOf(work, "worksheet"),
      download?.path ?? "",
      ...flagIf(work, epsilonApart, "--convention", "scott"),
    ],
    ...(usesRoster ? ["--roster", ROSTER, ...flagWith("--column", columnOf(work))] : []),
    ...(decisions ? ["--overrides", DECISIONS] : []),
  ];
  const files = { [ROSTER]: roster?.text ?? "", [DECISIONS]: decisions ?? "" };
  return { words: [...words, "--format", "csv", ...flags], files, enclosed: download?.files };
}

/** The command that writes a sheet for each student. */
export function ownSheets(work: Work): Command {
  const words = ["quiz", nameOf(work, "worksheet"), "--roster", ROSTER, "--sheets", "sheets.zip"];
  return { words, files: { [ROSTER]: classFiles.roster?.text ?? "" } };
}

export const classView: View = {
  id: "class",
  title: "Class",
  controls: [epsilonApart],
  editors: () => ["worksheet"],
  desk: () => "class",
  commands(work) {
    if (!hasTeachersSheet(work) || (isPersonal(work) && !classFiles.roster)) return [];
    if (classFiles.download) return [gradeClass(work)];

    // Until there is something to mark, the sheet itself is checked.
    return [isPersonal(work) ? ownSheets(work) : { words: ["quiz", nameOf(work, "worksheet")] }];
  },
};
