// The boxes in which a teacher decides marks. They become a CSV file, which `grade --overrides` reads.
import { find, findAll } from "./dom.ts";

function boxesIn(root: ParentNode): { about: DOMStringMap; points: HTMLInputElement; comment: HTMLInputElement }[] {
  return findAll(root, ".decision").map((box) => ({
    about: box.dataset,
    points: find(box, ".points") as HTMLInputElement,
    comment: find(box, ".comment") as HTMLInputElement,
  }));
}

/** What is typed outlives a reload, where the browser allows a page to keep anything. */
function keepTyping(input: HTMLInputElement, key: string): void {
  try {
    input.value = localStorage.getItem(key) ?? input.value;
    input.addEventListener("input", () => localStorage.setItem(key, input.value));
  } catch {
    // The boxes still work, and their contents can still be saved.
  }
}

/** Gives each of a student's answers that has no points yet what it would earn as it was read. */
function fillAsRead(student: Element): void {
  for (const card of findAll(student, ".card")) {
    const points = find(card, ".points") as HTMLInputElement;
    points.value ||= card.dataset.asRead ?? "";
    points.dispatchEvent(new Event("input", { bubbles: true }));
  }
  student.dispatchEvent(new Event("change", { bubbles: true }));
}

function isDecided(points: HTMLInputElement): boolean {
  return points.value !== "" && points.validity.valid;
}

/** Makes the boxes under `root` work. `progress` says how many are filled in. */
export function startDeciding(root: HTMLElement, progress: HTMLElement): void {
  for (const { about, points, comment } of boxesIn(root)) {
    keepTyping(points, `review ${about.key} points`);
    keepTyping(comment, `review ${about.key} comment`);
  }
  for (const student of findAll(root, "section")) find(student, ".as-read").onclick = () => fillAsRead(student);

  const shown = findAll(root, "section .points") as HTMLInputElement[];
  const showProgress = (): void => {
    progress.textContent = `${shown.filter(isDecided).length} of ${shown.length} decided`;
  };
  root.oninput = showProgress;
  showProgress();
}

export function decisionsIn(root: ParentNode): string {
  const cell = (text: string | undefined): string => `"${(text ?? "").replaceAll('"', '""')}"`;
  const rows = ["student,question,points,comment,answer"];
  for (const { about, points, comment } of boxesIn(root).filter((box) => isDecided(box.points))) {
    // An apostrophe in front keeps a spreadsheet from running a comment as a formula.
    const words = comment.value.replace(/^(?=\s*[=+\-@'])/, "'");
    rows.push([about.student, about.question, String(points.valueAsNumber), words, about.answer].map(cell).join(","));
  }
  return `\ufeff${rows.join("\n")}\n`;
}
