// The views of a grammar alone.
import type { Work } from "../work.ts";
import type { Control, View } from "./view.ts";
import { flagIf, flagWith, hasLanguage, languageEditors, NO_GRAMMAR, onGrammar, settingOf, TABLES } from "./view.ts";

/** A view whose one command is about the grammar. `words` gives that command and its flags. */
function grammarView(id: string, title: string, controls: Control[], words: (work: Work) => string[]): View {
  const commands = (work: Work) => {
    const [command, ...flags] = words(work);
    return hasLanguage(work) ? [{ words: [...onGrammar(work, command), ...flags] }] : NO_GRAMMAR;
  };
  return { id, title, controls, editors: languageEditors, commands };
}

const show: Control = {
  type: "segments",
  key: "sets.show",
  label: "What to show",
  choices: { sets: "Sets", rounds: "Round by round", string: "FIRST of a string", k: "LL(k)", read: "How it was read" },
};
const isShowing =
  (...values: string[]) =>
  (work: Work) =>
    values.includes(settingOf(work, show));
const symbols: Control = { type: "text", key: "sets.of", label: "Symbols", when: isShowing("string") };
const k: Control = {
  type: "menu",
  key: "sets.k",
  label: "k",
  choices: { 2: "2", 3: "3", 4: "4" },
  when: isShowing("k"),
};
const epsilonApart: Control = {
  type: "switch",
  key: "sets.scott",
  label: "Keep ε out of FIRST",
  flag: "--convention scott",
  when: isShowing("sets", "rounds", "string"),
};

export const sets = grammarView("sets", "Sets", [show, symbols, k, epsilonApart], (work) => {
  const flags: Record<string, string[]> = {
    rounds: ["--steps", "--textbook"],
    string: [...flagWith("--of", settingOf(work, symbols) || "ε"), "--why"],
    k: ["-k", settingOf(work, k)],
  };
  if (settingOf(work, show) === "read") return ["grammar"];
  const convention = flagIf(work, epsilonApart, "--convention", "scott");
  return ["first-follow", ...convention, ...(flags[settingOf(work, show)] ?? [])];
});

export const tableParser: Control = { type: "segments", key: "tables.parser", label: "Which table", choices: TABLES };
const withStates: Control = {
  type: "switch",
  key: "tables.states",
  label: "Automaton and items",
  flag: "--states",
  when: (work) => settingOf(work, tableParser) !== "ll1",
};
const byMerging: Control = {
  type: "switch",
  key: "tables.merging",
  label: "By merging LR(1) states",
  when: (work) => settingOf(work, tableParser) === "lalr" && settingOf(work, withStates) !== "",
};

export const tables = grammarView("tables", "Tables", [tableParser, withStates, byMerging], (work) => [
  ...["table", "--parser", settingOf(work, tableParser)],
  ...flagIf(work, withStates, "--states"),
  ...flagIf(work, byMerging, "--textbook"),
]);

const required: Control = {
  type: "segments",
  key: "conflicts.require",
  label: "Which class",
  choices: { "": "Any parser", ...TABLES },
};

export const conflicts = grammarView("conflicts", "Conflicts", [required], (work) => [
  "check",
  ...flagWith("--require", settingOf(work, required)),
]);

const transformation: Control = {
  type: "segments",
  key: "transform.apply",
  label: "Which change",
  choices: {
    "": "Toward LL(1)",
    "left-recursion": "Remove left recursion",
    factor: "Left-factor",
    precedence: "Write out precedence",
    useless: "Remove useless symbols",
    epsilon: "Remove ε productions",
    unit: "Remove unit productions",
    cnf: "Chomsky normal form",
  },
};

export const transform = grammarView("transform", "Transform", [transformation], (work) => [
  "transform",
  ...flagWith("--apply", settingOf(work, transformation)),
]);
