// The text of a student's answers: a section for each question, under its heading.
import type { Card, Sheet } from "./protocol.ts";

const HEADING = /^Question (\d+[a-z]?)\s*(\[[\w-]+\])?\s*$/;
const MARKER = /^Answer:\s*$/;

interface Section {
  /** The heading, and any copy of the question as far as `Answer:`. */
  above: string[];
  lines: string[];
}

/** The lines before the first heading, and then those from each heading to the next. */
function cutAtHeadings(text: string): string[][] {
  const parts: string[][] = [[]];
  for (const line of text.split("\n")) {
    if (HEADING.test(line)) parts.push([]);
    parts[parts.length - 1].push(line);
  }
  return parts;
}

/** A line of an answer that looks like one of these is kept with a space before it. */
function givesShape(line: string): boolean {
  return HEADING.test(line) || MARKER.test(line);
}

function trimmed(lines: string[]): string[] {
  const hasText = (line: string): boolean => line.trim() !== "";
  return lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);
}

function numberIn(heading: string | null): string | undefined {
  return HEADING.exec(heading ?? "")?.[1];
}

export class AnswerText {
  private readonly top: string[];
  private readonly sections: Section[];
  /** Whether each line has a sure place. Headings of the student's own making are left to the module. */
  readonly isInSections: boolean;

  constructor(
    private readonly sheet: Sheet,
    private readonly text: string,
  ) {
    const [top, ...parts] = cutAtHeadings(text);
    const { cards } = sheet;
    const own = cards.map((card) => parts.filter(([heading]) => numberIn(heading) === numberIn(card.heading)));
    const hasNoHeadings = parts.length === 0 && cards.length === 1;
    const isLoose = parts.length === 0 && top.some((line) => line.trim() !== "" && !line.startsWith("#"));
    this.isInSections = hasNoHeadings || (!isLoose && own.flat().length === parts.length && own.every((it) => !it[1]));

    // A plain sheet that has been handed back has its grammar among its answers.
    const isOfTheSheet = (line: string): boolean =>
      cards[0].heading === null && [...sheet.top, ...cards[0].statement].includes(line);
    this.top = hasNoHeadings ? [] : trimmed(top);
    this.sections = cards.map((card, at) => {
      if (hasNoHeadings) return { above: [], lines: trimmed(top.filter((line) => !isOfTheSheet(line))) };
      const part = own[at][0] ?? [card.heading ?? "", ...card.blank];
      const end = Math.max(1, part.findIndex((line) => MARKER.test(line)) + 1);
      return { above: part.slice(0, end), lines: trimmed(part.slice(end)) };
    });
  }

  /** The text of a sheet that has not been begun. */
  static blank(sheet: Sheet, hasHeadings: boolean): string {
    const linesOf = ({ heading, blank }: Card): string[] => [
      ...(hasHeadings && heading ? [heading] : []),
      ...blank.map((line) => `${line} `),
    ];
    return sheet.cards.map((card) => `${linesOf(card).join("\n")}\n`).join("\n");
  }

  /** What has been written for one question. The lines to fill in count as nothing while they are all blank. */
  answerTo(place: number): string[] {
    const own = trimmed(this.sections[place].lines.filter((line) => line !== this.sheet.fromAForm));
    const lines = own.map((line) => (line.startsWith(" ") && givesShape(line.slice(1)) ? line.slice(1) : line));
    const blank = this.sheet.cards[place].blank.map((line) => line.trim());
    return lines.every((line) => blank.includes(line.trim())) ? [] : lines;
  }

  /** The whole text, with another answer to one question. */
  with(place: number, lines: string[], isFromAForm: boolean): string {
    const safe = lines.map((line) => (givesShape(line) ? ` ${line}` : line));
    const marked = isFromAForm ? [this.sheet.fromAForm, ...safe] : safe;
    this.sections[place].lines = lines.length > 0 ? marked : this.sheet.cards[place].blank;
    const blocks = [this.top, ...this.sections.map(({ above, lines }) => [...above, ...lines])];
    return joined(blocks);
  }

  /** The file to hand in. It is the students' copy with the answers on it, so it can be opened again by itself. */
  asFile(): string {
    const { top, cards, fromAForm } = this.sheet;
    if (!this.isInSections) return joined([top.slice(-1), [this.text]]);
    const questions = this.sections.map(({ above, lines }, at) => {
      const { statement, heading, blank } = cards[at];
      const question = above.length > 1 ? above : [...statement, ...(heading ? ["Answer:"] : [])];

      // The page can vouch for a blank too, so that no doubt about another answer holds it back.
      return [...question, ...(this.answerTo(at).length > 0 ? lines : [fromAForm, ...blank])];
    });
    return joined([[...top, ...this.top.filter((line) => !top.includes(line))], ...questions]);
  }
}

function joined(blocks: string[][]): string {
  const texts = blocks.filter((lines) => lines.length > 0).map((lines) => `${lines.join("\n")}\n`);
  return texts.join("\n");
}

/** A students' copy without the answers that were written on it. Lines to fill in stay, since they say what is asked. */
export function withoutAnswers(file: string): string {
  const question = (lines: string[]): string[] => {
    const asksByLines = /\[(sets|ll1-table)\]/.test(lines[0]);
    const end = lines.findIndex((line) => MARKER.test(line));
    return asksByLines || end < 0 ? lines : [...lines.slice(0, end + 1), ""];
  };
  const [top, ...parts] = cutAtHeadings(file);
  return [...top, ...parts.flatMap(question)].filter((line) => !/^(# %answers-to |\/\/ )/.test(line)).join("\n");
}
