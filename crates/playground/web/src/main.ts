// The playground. Data goes one way: an edit changes the work, the work gives commands, a worker runs
// them, and the page displays their answers. Nothing in this folder knows what a grammar means.
import { button, find, origin } from "#page/dom.js";
import { addTabs } from "#page/tabs.js";
import { Answers } from "./answers.ts";
import { obeyClicks } from "./clicks.ts";
import { Controls } from "./controls.ts";
import { cancelErrand } from "./errands.ts";
import { exampleMenu, firstWork } from "./examples.ts";
import { BadLink, Link, readKept, readLink } from "./link.ts";
import { acceptFiles } from "./opening.ts";
import type { Pane } from "./protocol.ts";
import { copy } from "./saving.ts";
import { Standing } from "./standing.ts";
import { Store } from "./store.ts";
import { Texts } from "./texts.ts";
import { tell, withdrawUndo } from "./toast.ts";
import { Trail } from "./trail.ts";
import { VIEWS, viewOf } from "./views/index.ts";

const store = new Store(firstWork());
const link = new Link(() => store.work);
const trail = new Trail(store, openLink);
const texts = new Texts(store);
const controls = new Controls(store);
const answers = new Answers(onAnswer, () => link.writeSoon());
const standing = new Standing((pane) => texts.showStanding(pane));
const explanation = obeyClicks(answers, store);
const showTab = addTabs(
  find(document, "nav"),
  VIEWS.map(({ title }) => title),
  (index) => trail.goTo(VIEWS[index].id),
);

/** Makes the whole page show the work. */
function show(): void {
  const { work } = store;
  const view = viewOf(work);
  answers.refresh(view, work);
  standing.refresh(view, work);
  cancelErrand();
  explanation.close();

  showTab(VIEWS.indexOf(view));
  document.body.dataset.view = view.id;
  find(document, "#title").textContent = view.title;
  texts.show(work);
  controls.show(view, work);
}

function onAnswer(panes: Pane[]): void {
  texts.showMessages(store.work, panes);
  const edit = viewOf(store.work).afterwards?.(store.work, panes);
  if (edit) store.change(edit);
}

/** A link that cannot be opened leaves the work as it is. */
async function openLink(): Promise<void> {
  try {
    store.work = (await readLink()) ?? store.work;
  } catch (error) {
    if (!(error instanceof BadLink)) throw error;
    tell(error.message);
  }
  show();
}

async function share(): Promise<void> {
  const url = await link.write();
  if (url) copy(url, "link");
  else tell("This work is too large for a link. Save each text as a file instead.");
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

store.onChange = () => {
  withdrawUndo();
  show();
  link.writeSoon();
};
find(document, ".tools").append(
  exampleMenu(store),
  acceptFiles(store),
  button("Share", share),
  button("◐", switchTheme, "Switch between light and dark"),
);
addEventListener("click", (event) => {
  const view = origin(event, ".message [data-view]")?.dataset.view;
  if (view) trail.goTo(view);
});

const kept = readKept();
if (kept) store.change((work) => Object.assign(work, kept));
else openLink();
