// Regular expressions and finite automata.
import type { Job } from "../protocol.ts";
import { hasText, nameOf, type Role, textOf, type Work } from "../work.ts";
import type { Control, View } from "./view.ts";
import { flagIf, flagWith, hasLanguage, jobOf, languageEditors, languageFlags, NO_GRAMMAR, settingOf } from "./view.ts";

/** A text of one line is a regex, unless it is a JFLAP or Graphviz file. Anything else is an automaton. */
function isRegex(work: Work, role: Role): boolean {
  return !/\n|^<\?xml|^<structure|^digraph\b/.test(textOf(work, role).trim());
}

/** The words that give some texts to a command. They end it, since a regex may look like a flag. */
export function subjects(work: Work, roles: Role[]): string[] {
  const files = roles.filter((role) => !isRegex(work, role)).flatMap((role) => ["--from", nameOf(work, role)]);
  const regexes = roles.filter((role) => isRegex(work, role)).map((role) => textOf(work, role).trim());
  return [...files, ...(regexes.some((regex) => regex.startsWith("-")) ? ["--"] : []), ...regexes];
}

const job: Control = {
  type: "segments",
  key: "automata.job",
  label: "What to do",
  choices: { build: "Build", draw: "Draw", regex: "To a regex", compare: "Compare", scanner: "The grammar’s scanner" },
};
const isDoing =
  (...jobs: string[]) =>
  (work: Work) =>
    jobs.includes(settingOf(work, job));
export const isComparing = isDoing("compare");
const stage: Control = {
  type: "menu",
  key: "automata.stage",
  label: "As far as",
  choices: { min: "Minimal DFA", dfa: "DFA", "no-epsilon": "NFA without ε", nfa: "NFA" },
  when: isDoing("build", "scanner"),
};
const buildsADfa = (work: Work): boolean => isDoing("build")(work) && ["min", "dfa"].includes(settingOf(work, stage));
const steps: Control = {
  type: "switch",
  key: "automata.steps",
  label: "Steps",
  flag: "--steps",
  when: isDoing("build", "regex"),
};
const deadState: Control = {
  type: "switch",
  key: "automata.dead",
  label: "Dead state",
  flag: "--dead-state",
  when: buildsADfa,
};
const direct: Control = {
  type: "switch",
  key: "automata.direct",
  label: "By followpos",
  when: (work) => buildsADfa(work) && isRegex(work, "automaton"),
};
export const formal: Control = {
  type: "switch",
  key: "automata.formal",
  label: "+ means union",
  flag: "--formal",

  // Above a drawing it is shown only where it matters, since the picture would jump when it went.
  when: (work) =>
    !isDoing("scanner")(work) &&
    editors(work).some((role) => isRegex(work, role) && (!isDoing("draw")(work) || textOf(work, role).includes("+"))),
};
const run: Control = {
  type: "text",
  key: "automata.run",
  label: "Run",
  placeholder: "a string",
  when: isDoing("build", "scanner"),
};

function editors(work: Work): Role[] {
  if (isDoing("scanner")(work)) return languageEditors(work);
  return isComparing(work) ? ["automaton", "other"] : ["automaton"];
}

/** An automaton is drawn as it was given, and a regex as its minimal DFA. */
function drawingWords(work: Work, flags: string[]): string[] {
  const stage = isRegex(work, "automaton") ? flagIf(work, formal, "--formal") : ["--stage", "nfa"];
  return ["automaton", ...flags, ...stage, ...subjects(work, ["automaton"])];
}

/** The job that reads `text` as this view would. */
export function drawingJob(work: Work, text: string, flags: string[]): Job {
  const withText = { ...work, texts: { automaton: text } };
  return jobOf(automata, withText, { words: drawingWords(withText, flags), reads: ["automaton"] });
}

export const automata: View = {
  id: "automata",
  title: "Automata",
  controls: [job, stage, steps, deadState, direct, formal, run],
  editors,
  desk: (work) => (isDoing("draw")(work) ? "drawing" : undefined),
  commands(work) {
    if (isDoing("draw")(work)) return hasText(work, "automaton") ? [{ words: drawingWords(work, []) }] : [];
    const flags = [
      ...(settingOf(work, stage) === "min" ? [] : ["--stage", settingOf(work, stage)]),
      ...flagIf(work, steps, "--steps", "--textbook"),
      ...flagIf(work, deadState, "--dead-state"),
      ...flagIf(work, direct, "--direct"),
      ...flagIf(work, formal, "--formal"),
      ...flagWith("--run", settingOf(work, run)),
      ...(isDoing("regex")(work) ? ["--to-regex"] : []),
    ];
    if (isDoing("scanner")(work)) {
      return hasLanguage(work) ? [{ words: ["automaton", ...languageFlags(work), ...flags] }] : NO_GRAMMAR;
    }

    const roles = editors(work);
    if (!roles.every((role) => hasText(work, role))) {
      return roles.length === 1
        ? "Type a regex or an automaton, or press Draw."
        : "Type a regex or an automaton in each editor.";
    }
    return [{ words: [roles.length === 1 ? "automaton" : "equiv", ...flags, ...subjects(work, roles)] }];
  },
};
