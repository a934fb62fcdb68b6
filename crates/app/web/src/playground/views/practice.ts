// A question is set, answered and marked.
import { AnswerText } from "../answer-text.ts";
import type { Pane, Sheet } from "../protocol.ts";
import { hasTeachersSheet, isStudentsCopy, saveStudentsCopy, shareStudentsCopy } from "../sheets.ts";
import { blankOf, hasWritten, presentSlot, slotOfSheet, turnTo } from "../slots.ts";
import { hasText, nameOf, type Work } from "../work.ts";
import { type Command, type Control, flagIf, flagWith, settingOf, type View } from "./view.ts";

const KEY = "key.txt";

/** Whether marks have been asked for: `on`, or `sheet` for the answers on the sheet itself. It is kept with the controls' values. */
export const MARKING = "practice.marking";

/** The kinds of question that can be drawn. */
export const TOPICS = {
  sets: "FIRST, FOLLOW and PREDICT",
  "ll1-table": "LL(1) tables",
  "lr-items": "LR item sets",
  "lr-table": "LR tables",
  trace: "Tracing a parser",
  derivation: "Derivations",
  ambiguity: "Ambiguity",
  transform: "Rewriting a grammar",
  subsets: "The subset construction",
  minimise: "Minimising a DFA",
  regex: "Writing a regex",
  dfa: "Writing a DFA",
  grammar: "Writing a grammar",
  class: "LL(1), SLR(1) or LALR(1)?",
  nfa: "Writing an NFA",
  tree: "Parse trees",
  handle: "Handles",
  closure: "CLOSURE and GOTO",
  tokens: "Cutting a text into tokens",
  member: "Which strings are in a language",
};

const kind: Control = {
  type: "menu",
  key: "practice.kind",
  label: "Topic",
  choices: {
    ...TOPICS,
    own: "A worksheet from a file",
  },
};
export const isDrawn = (work: Work): boolean => settingOf(work, kind) !== "own";
const level: Control = {
  type: "menu",
  key: "practice.level",
  label: "Level",
  choices: { easy: "Easy", medium: "Medium", hard: "Hard" },
  when: isDrawn,
};
const seed: Control = {
  type: "text",
  key: "practice.seed",
  label: "Seed",
  placeholder: "1",
  isShort: true,
  when: isDrawn,
};
const another: Control = {
  type: "button",
  key: "practice.another",
  label: "Another question",
  when: isDrawn,
  press(work) {
    work.options[seed.key] = String((Number.parseInt(seedOf(work), 10) || 0) + 1);
  },
};
const markSheet: Control = {
  type: "button",
  key: "practice.mark-sheet",
  label: "Use the answers on the sheet",
  when: (work) => canBeHandedOut(work) && !hasWritten(work) && work.options[MARKING] !== "sheet",
  press(work) {
    work.options[MARKING] = "sheet";
  },
};
const canBeHandedOut = (work: Work): boolean => !isDrawn(work) && hasTeachersSheet(work);
const handOut: Control[] = [
  { type: "errand", key: "practice.link", label: "Link for students", when: canBeHandedOut, run: shareStudentsCopy },
  { type: "errand", key: "practice.file", label: "File for students", when: canBeHandedOut, run: saveStudentsCopy },
];
const withKey: Control = { type: "switch", key: "practice.key", label: "Show a right answer", when: isDrawn };

const epsilonApart: Control = {
  type: "switch",
  key: "sets.scott",
  label: "Keep ε out of FIRST",
  flag: "--convention scott",
  when: (work) => ["sets", "own"].includes(settingOf(work, kind)),
};

function seedOf(work: Work): string {
  return settingOf(work, seed).trim() || "1";
}

function quiz(work: Work): string[] {
  return [
    "quiz",
    "--kind",
    settingOf(work, kind),
    "--level",
    settingOf(work, level),
    ...flagWith("--seed", seedOf(work)),
  ];
}

/** The slot for the answer to the question that is shown. */
export function slotWanted(work: Work): string {
  return isDrawn(work) ? quiz(work).join(" ") : slotOfSheet(work);
}

function grade(work: Work, ...words: string[]): Command {
  return { words: ["grade", ...flagIf(work, epsilonApart, "--convention", "scott"), ...words] };
}

function onDrawnQuestion(work: Work): Command[] {
  if (presentSlot(work) !== slotWanted(work)) return [{ words: quiz(work), reads: [] }];
  const question = { words: [...quiz(work), ...flagIf(work, withKey, "--answers")], reads: [] };
  if (!work.options[MARKING]) return [question];
  const key = { words: [...quiz(work), "--answers"], reads: [], into: KEY };
  return [question, key, grade(work, KEY, nameOf(work, "answers"))];
}

export function canBeMarked(work: Work, sheet: Sheet): boolean {
  return isDrawn(work) || (sheet.canBeMarked && !isStudentsCopy(work));
}

/** Marks come only on request. Until then, and on a students' copy, the answers are only read back. */
function onOwnSheet(work: Work): Command[] {
  const [name, asked] = [nameOf(work, "worksheet"), work.options[MARKING]];
  const files = asked === "sheet" ? [name] : [name, nameOf(work, "answers")];
  const next = ({ sheet }: Pane): Command[] => {
    if (!sheet || presentSlot(work) !== slotWanted(work)) return [];
    if (asked && canBeMarked(work, sheet)) return [grade(work, ...files)];
    return asked || hasWritten(work) ? [grade(work, "--no-marks", ...files)] : [];
  };
  return [{ words: ["quiz", name], reads: ["worksheet"], next }];
}

/** One question that was drawn needs no heading. */
export function blankFor(work: Work, sheet: Sheet): string {
  return AnswerText.blank(sheet, !isDrawn(work));
}

export const practice: View = {
  id: "practice",
  title: "Practice",
  controls: [kind, level, seed, another, withKey, markSheet, ...handOut, epsilonApart],
  editors: (work) => (isDrawn(work) ? ["answers"] : ["worksheet", "answers"]),
  desk: () => "questions",

  commands(work) {
    if (isDrawn(work)) return onDrawnQuestion(work);
    if (hasText(work, "worksheet")) return onOwnSheet(work);
    return "Open your homework’s file, or drop it on the page. To set homework, go to the Class view.";
  },

  // A new question begins with its own blank lines. What was written for the old one is kept for its return.
  afterwards(work, [pane]) {
    const [slot, blank] = [slotWanted(work), pane?.sheet ? blankFor(work, pane.sheet) : ""];
    const isStale = !hasWritten(work) && pane?.sheet && blankOf(work) !== blank;
    if ((presentSlot(work) === slot && !isStale) || (isDrawn(work) && !pane?.sheet)) return null;
    return () => {
      turnTo(work, slot, blank);
      Object.assign(work.options, { [MARKING]: "", [withKey.key]: "" });
    };
  },
};
