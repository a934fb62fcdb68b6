// The menu that adds a question to a teacher's sheet, as an example to change.
import { element } from "../shared/dom.ts";
import { ask, explainFailure } from "./errands.ts";
import { putText } from "./replacing.ts";
import type { Store } from "./store.ts";
import { TOPICS } from "./views/practice.ts";
import { hasText, textOf } from "./work.ts";

/** The kinds that cannot be drawn, each with its title and an example. */
const WRITTEN: Record<string, [title: string, example: string]> = {
  choice: [
    "Multiple choice",
    "What does an LR parser keep on its stack?\n(a) states\n(b) the rest of the input\nKey: a",
  ],
  manual: ["Prose, which you mark", "Why can a left-recursive grammar not be LL(1)?"],
};

/** The lines of a question under its heading. A seed that is long and random cannot be guessed by a student. */
async function example(kind: string): Promise<string | undefined> {
  if (kind in WRITTEN) return `${WRITTEN[kind][1]}\n`;
  const seed = String(crypto.getRandomValues(new BigUint64Array(1))[0] >> 1n);
  const reply = await ask({
    words: ["quiz", "--kind", kind, "--seed", seed, "--answers"],
    flags: "",
    files: {},
    prints: true,
  });
  if (reply?.pane) explainFailure(reply.pane);

  // Only a language in words needs its key. Any other would go stale once the teacher changed the question.
  const question = reply?.printed?.split(`[${kind}]\n`)[1];
  const needsKey = ["regex", "dfa", "grammar"].includes(kind);
  return needsKey ? question : question?.split("\nKey:")[0];
}

export function addQuestionMenu(store: Store): HTMLElement {
  const titles = [...Object.entries(TOPICS), ...Object.entries(WRITTEN).map(([kind, [title]]) => [kind, title])];
  const menu = element("select", { ariaLabel: "Add a question" }, element("option", { value: "" }, "Add a question"));
  menu.append(...titles.map(([value, title]) => element("option", { value }, title)));
  menu.onchange = async () => {
    const kind = menu.value;
    menu.value = "";
    const lines = await example(kind);
    if (lines === undefined) return;
    store.draft.isOwn = true;
    store.change((work) => {
      if (!hasText(work, "worksheet"))
        putText(work, "worksheet", `# Homework of ${new Date().toLocaleDateString("sv")}\n`);
      const sheet = textOf(work, "worksheet").trimEnd();
      const last = Math.max(0, ...[...sheet.matchAll(/^Question (\d+)/gm)].map(([, number]) => Number(number)));
      work.texts.worksheet = `${sheet}\n\nQuestion ${last + 1} [${kind}]\n${lines}`;
      work.options["practice.kind"] = "own";
    });
  };
  return menu;
}
