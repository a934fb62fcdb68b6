// A question is set, answered and marked.
import { hasText, nameOf, type Work } from "../work.ts";
import { type Control, flagIf, flagWith, settingOf, type View } from "./view.ts";

const KEY = "key.txt";

/** These are kept with the controls' values: the question that the answers are for, and whether to mark. */
export const ASKED = "practice.asked";
const MARKING = "practice.marking";

/** So are the lines that the question began with, and the answers to each earlier question. */
const BLANK = "practice.blank";
const KEPT = "practice.kept.";

const kind: Control = {
  type: "menu",
  key: "practice.kind",
  label: "Topic",
  choices: {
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
    own: "A worksheet of my own",
  },
};
const isDrawn = (work: Work): boolean => settingOf(work, kind) !== "own";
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
const mark: Control = {
  type: "button",
  key: "practice.mark",
  label: "Mark my answer",
  isPrimary: true,
  when: isDrawn,
  press(work) {
    work.options[MARKING] = "on";
  },
};
const withKey: Control = { type: "switch", key: "practice.key", label: "Show a right answer", when: isDrawn };

const epsilonApart: Control = {
  type: "switch",
  key: "sets.scott",
  label: "Keep ε out of FIRST",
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

export const practice: View = {
  id: "practice",
  title: "Practice",
  controls: [kind, level, seed, another, mark, withKey, epsilonApart],
  editors: (work) => (isDrawn(work) ? ["answers"] : ["worksheet", "answers"]),

  commands(work) {
    const answers = nameOf(work, "answers");
    const grade = ["grade", ...flagIf(work, epsilonApart, "--convention", "scott")];
    if (!isDrawn(work)) {
      if (!hasText(work, "worksheet")) return "Paste a worksheet, or drop its file on the page.";
      return [{ words: [...grade, nameOf(work, "worksheet"), ...(hasText(work, "answers") ? [answers] : [])] }];
    }

    if (work.options[ASKED] !== quiz(work).join(" ")) return [{ words: quiz(work) }];
    const question = { words: [...quiz(work), ...flagIf(work, withKey, "--answers")] };
    if (!work.options[MARKING]) return [question];
    return [question, { words: [...quiz(work), "--answers"], into: KEY }, { words: [...grade, KEY, answers] }];
  },

  // A new question begins with its own blank lines. What was written for the old one is kept for its return.
  afterwards(work, [pane]) {
    const [before, asked] = [work.options[ASKED] ?? "", isDrawn(work) ? quiz(work).join(" ") : ""];
    if (before === asked || pane?.hasFailed) return null;
    return ({ texts, options }) => {
      if (texts.answers?.trim() && texts.answers !== options[BLANK]) options[KEPT + before] = texts.answers;
      const blank = isDrawn(work) ? (pane.text ?? "") : "";
      texts.answers = options[KEPT + asked] ?? blank;
      delete options[KEPT + asked];
      Object.assign(options, { [ASKED]: asked, [BLANK]: blank, [MARKING]: "", [withKey.key]: "" });
    };
  },
};
