// From the words of a field to its text, and back.
import type { Field } from "../protocol.ts";

/** The words that have been picked for one field. */
export type Value = string[];

/** A table has no more states than this. */
export const MOST_STATES = 100;

/** How the signs are typed on a keyboard that lacks them. */
const TYPED: Record<string, string> = { "→": "->", ε: "eps(?:ilon)?", "•": "\\.", "∅": "\\{\\s*\\}" };

/** The groups of words. If a state may be named, those below `states` come first. */
export function groupsOf(field: Field, states: number): string[][] {
  if (field.beforeAState === null) return field.words;
  return [Array.from({ length: states }, (_, number) => `${field.beforeAState}${number}`), ...field.words];
}

/** The state that a word names, or -1. */
export function stateIn(field: Field, word: string): number {
  return groupsOf(field, MOST_STATES)[0]?.indexOf(field.beforeAState === null ? "" : word) ?? -1;
}

export function isAlone(field: Field, value: Value): boolean {
  return value.length === 1 && value[0] === field.alone;
}

export function write(field: Field, value: Value): string {
  if (value.length === 0 || isAlone(field, value)) return value.join("");
  return field.open + value.join(field.between) + field.close;
}

/** The value once `word` has been picked. To pick a word again takes it out, except from a sequence. */
export function pick(field: Field, value: Value, word: string): Value {
  const others = value.filter((other) => other !== field.alone);
  if (field.picking === "sequence" && word !== field.alone) return [...others, word];
  if (value.includes(word)) return value.filter((other) => other !== word);
  if (field.picking === "one" || word === field.alone) return [word];
  return groupsOf(field, MOST_STATES)
    .flat()
    .filter((each) => each === word || others.includes(each));
}

/** A pattern for `text`, in which a space may be left out and a sign may be typed. */
function patternOf(text: string): RegExp {
  const part = (character: string): string => {
    const itself = `\\u{${character.codePointAt(0)?.toString(16)}}`;
    if (character === " " && text !== " ") return "\\s*";
    return character in TYPED ? `(?:${itself}|${TYPED[character]})` : itself;
  };
  return new RegExp([...text].map(part).join(""), "uy");
}

/** Cuts `text` into `words`, which `gap` may part. The longest word is tried first. */
export function cut(text: string, words: string[], gap: RegExp): Value | null {
  const patterns = words.toSorted((a, b) => b.length - a.length).map((word) => [word, patternOf(word)] as const);
  const endOf = (pattern: RegExp, at: number): number =>
    Object.assign(pattern, { lastIndex: at }).test(text) ? pattern.lastIndex : -1;

  // Each place that has been reached has the word that led to it, and the place before that word.
  const reached = new Map<number, [word: string, from: number]>();
  const pending = [0];
  for (let at = pending.pop(); at !== undefined && !reached.has(text.length); at = pending.pop()) {
    const found: number[] = [];
    for (const [word, pattern] of patterns) {
      const end = endOf(pattern, at);
      for (const next of end > at ? [endOf(gap, end), end] : []) {
        if (!reached.has(next)) found.push(next);
        if (!reached.has(next)) reached.set(next, [word, at]);
      }
    }
    pending.push(...found.reverse());
  }

  const value: Value = [];
  for (let at = text.length; at > 0; ) {
    const step = reached.get(at);
    if (!step) return null;
    value.push(step[0]);
    at = step[1];
  }
  return value.reverse();
}

/** The value that `text` is, or `null` if it is none. Its brackets may be left out. */
export function read(field: Field, written: string): Value | null {
  const text = written.trim();
  if (text === "") return [];
  const [, meant] = field.shorthands.find(([short]) => short === text.replace(/\s+/g, " ")) ?? [];
  if (meant !== undefined) return [meant];
  if (field.alone !== null && cut(text, [field.alone], /\s*/y)?.length === 1) return [field.alone];

  const [open, close] = [field.open.trim(), field.close];
  const hasBrackets = text.length >= (open + close).length && text.startsWith(open) && text.endsWith(close);
  const inside = hasBrackets ? text.slice(open.length, text.length - close.length) : text;
  const words = groupsOf(field, MOST_STATES).flat();
  const isOfLetters = field.picking === "sequence" && field.between === "";
  const value = isOfLetters
    ? cut(inside, words, /(?:)/y)
    : cut(inside.trim(), words, new RegExp(`\\s*${field.between.trim() && `[${field.between.trim()}]?`}\\s*`, "y"));
  if (value === null || (field.picking === "one" && value.length > 1)) return null;
  return field.picking === "several" ? [...new Set(value)] : value;
}

/** The values of some fields that stand one after another in `text`, each after its own mark. */
export function readAll(fields: Field[], text: string, markOf = (field: Field) => field.before): Value[] | null {
  const [field, next] = fields;
  const mark = markOf(field).trim();
  if (text.trim() === "") return fields.map(() => []);
  if (!text.trimStart().startsWith(mark)) return null;
  const rest = text.trimStart().slice(mark.length);

  // A word may have the next field's mark in it, so each place to cut is tried.
  const nextMark = next && (markOf(next).trim() || " ");
  for (let at = next ? rest.indexOf(nextMark) : -1; at >= 0; at = rest.indexOf(nextMark, at + 1)) {
    const value = read(field, rest.slice(0, at));
    const others = value && readAll(fields.slice(1), rest.slice(at), markOf);
    if (others) return [value, ...others];
  }
  const value = read(field, rest);
  return value && [value, ...fields.slice(1).map(() => [])];
}

/** A table with bars, and a rule under its first row. */
export function ruled(rows: string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(1, ...rows.map((row) => row[column].length)));
  const line = (row: string[]): string => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [rows[0], widths.map((width) => "-".repeat(width)), ...rows.slice(1)].map(line);
}
