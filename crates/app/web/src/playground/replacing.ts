// Putting a new text in an editor. A setting belongs to the text that it was chosen for, and goes with that text.
import { nameSlot } from "./slots.ts";
import { formal, isComparing } from "./views/automata.ts";
import { hasText, type Role, setName, type Work } from "./work.ts";

/** For each text, the option that holds the flags which say how to read it. */
const FLAGS: Partial<Record<Role, string>> = {
  grammar: "flags.grammar",
  automaton: "flags.automaton",
  other: "flags.automaton",
  worksheet: "flags.worksheet",
};

/** This option is set for as long as the program is an example's, and the user has not changed it. */
export const EXAMPLE_PROGRAM = "program.example";

/** `name` is that of the text's file. This gives a sentence about the settings that went, if any did. */
export function putText(work: Work, role: Role, text: string, name?: string): string {
  // A setting that was chosen while the editor was empty is meant for the text that comes.
  const dropped: string[] = [];
  const drop = (key: string | undefined, words: string): void => {
    if (!key || !work.options[key]?.trim() || !hasText(work, role)) return;
    dropped.push(words);
    delete work.options[key];
  };
  drop(FLAGS[role], `“${work.options[FLAGS[role] ?? ""]}”`);

  // These are written in the old text's symbols.
  if (role === "grammar") drop("sets.of", "the symbols to find FIRST of");
  if (role === "automaton") drop("automata.run", "the string to run");

  // The two sides of a comparison are read alike, so the side that stays keeps its meaning.
  if (role === "automaton" && !(isComparing(work) && hasText(work, "other"))) drop(formal.key, `“${formal.label}”`);

  if (role === "worksheet") nameSlot(work, text);
  if (role === "program") delete work.options[EXAMPLE_PROGRAM];
  work.texts[role] = text;
  setName(work, role, name);
  return dropped.length > 0 ? `The new text is shown without ${dropped.join(" and ")}.` : "";
}

/** An example's program would only give errors under the user's own grammar. */
export function forgetExampleProgram(work: Work): void {
  if (work.options[EXAMPLE_PROGRAM]) putText(work, "program", "");
}
