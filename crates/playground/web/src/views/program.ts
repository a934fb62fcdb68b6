// The views of a program in the grammar's language.
import { nameOf, type Role, textOf, type Work } from "../work.ts";
import type { Command, Control, View } from "./view.ts";
import { flagWith, hasLanguage, languageEditors, languageFlags, NO_GRAMMAR, settingOf, TABLES } from "./view.ts";

function editors(work: Work): Role[] {
  return [...languageEditors(work), "program"];
}

function onProgram(work: Work, command: string, ...flags: string[]): Command {
  return { words: [command, nameOf(work, "program"), ...languageFlags(work), ...flags] };
}

const show: Control = {
  type: "segments",
  key: "program.show",
  label: "What to show",
  choices: { tree: "Parse tree", ast: "Abstract tree", derivation: "Derivation", tokens: "Tokens", form: "Handle" },
};
const order: Control = {
  type: "menu",
  key: "program.order",
  label: "Order",
  choices: { leftmost: "Leftmost", rightmost: "Rightmost" },
  when: (work) => settingOf(work, show) === "derivation",
};

export const program: View = {
  id: "program",
  title: "Program",
  controls: [show, order],
  editors,
  commands(work) {
    if (!hasLanguage(work)) return NO_GRAMMAR;
    switch (settingOf(work, show)) {
      case "tokens":
        return [onProgram(work, "tokens")];
      case "ast":
        return [onProgram(work, "parse", "--show", "ast")];
      case "derivation":
        return [onProgram(work, "parse", "--show", "derivation", "--order", settingOf(work, order))];
      case "form": {
        const form = textOf(work, "program").trim().replace(/\s+/g, " ");
        if (form === "") return "Under “Program”, type a sentential form: a string of terminals and nonterminals.";
        return [{ words: ["parse", ...languageFlags(work), ...flagWith("--form", form)] }];
      }
      default:
        return [onProgram(work, "parse")];
    }
  },
};

const machine: Control = {
  type: "segments",
  key: "stepper.machine",
  label: "What to step through",
  choices: { scanner: "Scanner", down: "Top-down", up: "Bottom-up", both: "Side by side" },
};
const table: Control = {
  type: "menu",
  key: "stepper.table",
  label: "LR table",
  choices: { lalr: TABLES.lalr, slr: TABLES.slr, lr1: TABLES.lr1, lr0: TABLES.lr0 },
  when: (work) => ["up", "both"].includes(settingOf(work, machine)),
};

export const stepper: View = {
  id: "stepper",
  title: "Stepper",
  controls: [machine, table],
  editors,
  commands(work) {
    if (!hasLanguage(work)) return NO_GRAMMAR;
    const trace = (parser: string) => onProgram(work, "parse", "--parser", parser, "--resolve", "--show", "trace");
    const [down, up] = [trace("ll1"), trace(settingOf(work, table))];
    const runs: Record<string, Command[]> = { down: [down], up: [up], both: [down, up] };
    return runs[settingOf(work, machine)] ?? [onProgram(work, "tokens", "--trace")];
  },
};
