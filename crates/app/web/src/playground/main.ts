// The playground. Data goes one way: an edit changes the work, the work gives commands, a worker runs
// them, and the page displays their answers. Nothing in this folder knows what a grammar means.
import { button, find, origin } from "../shared/dom.ts";
import { addTabs } from "../shared/tabs.ts";
import { Answers } from "./answers.ts";
import { obeyClicks } from "./clicks.ts";
import { Controls } from "./controls.ts";
import { ClassDesk } from "./desks/class.ts";
import { DrawingDesk } from "./desks/drawing.ts";
import { QuestionsDesk } from "./desks/questions.ts";
import { newDraft } from "./drafts.ts";
import { cancelErrand } from "./errands.ts";
import { exampleMenu, firstWork } from "./examples.ts";
import { acceptFiles } from "./opening.ts";
import type { Pane } from "./protocol.ts";
import { recentMenu } from "./recent.ts";
import { hasTeachersSheet, shareStudentsCopy, shareWork } from "./sheets.ts";
import { Standing } from "./standing.ts";
import { Store } from "./store.ts";
import { Texts } from "./texts.ts";
import { Trail } from "./trail.ts";
import { VIEWS, viewOf } from "./views/index.ts";
import { type Work, workFrom } from "./work.ts";

const store = new Store(newDraft(firstWork()));
const trail = new Trail(store);
const undo = button("Undo", () => trail.undo());
undo.title = "Bring back the text that was last replaced";
const texts = new Texts(store, (role) => trail.undoIn(role));
const controls = new Controls(store);
const desks = { questions: new QuestionsDesk(store), drawing: new DrawingDesk(store), class: new ClassDesk(store) };
const answers = new Answers(desks, onAnswer, () => trail.saveSoon(), onChoice);
const standing = new Standing((pane) => texts.showStanding(pane));
const explanation = obeyClicks(answers, store);
const showTab = addTabs(
  find(document, "nav"),
  VIEWS.map(({ title }) => title),
  (index) => visit(VIEWS[index].id),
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
  undo.disabled = !trail.canUndo();
}

/** On a phone, long texts may have pushed the answer off the screen. */
function visit(view: string): void {
  trail.goTo(view);
  const row = find(document, ".controls");
  if (row.getBoundingClientRect().top > 0.75 * innerHeight) row.scrollIntoView();
}

function onAnswer(panes: Pane[]): void {
  texts.showMessages(store.work, panes);
  const edit = viewOf(store.work).afterwards?.(store.work, panes);
  if (edit) store.change(edit);
}

/** A move has been chosen in the stepper, and the rest of the answer must follow it. */
function onChoice(): void {
  const { work } = store;
  answers.refreshAroundStepper(viewOf(work), work);
  controls.show(viewOf(work), work);
}

function share(): void {
  const { work } = store;
  const showsTheSheet = viewOf(work).editors(work).includes("worksheet");
  if (showsTheSheet && hasTeachersSheet(work)) shareStudentsCopy(work);
  else shareWork(work, "link");
}

function startAfresh(work: Work): string {
  Object.assign(work, workFrom({ view: work.view }));
  return "The editors have been emptied.";
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = isDark ? "light" : "dark";
}

store.onChange = () => {
  show();
  trail.saveSoon();
};
find(document, ".tools").append(
  exampleMenu(store),
  recentMenu(store, () => trail.save()),
  button("New", () => store.replace(startAfresh, false)),
  acceptFiles(store),
  undo,
  button("Share", share),
  button("◐", switchTheme, "Switch between light and dark"),
);
addEventListener("click", (event) => {
  const view = origin(event, "button[data-view]")?.dataset.view;
  if (view) visit(view);
});

// A menu that was used with the mouse gives up the keyboard, or the stepper's keys would go on changing it.
let usesPointer = false;
for (const type of ["pointerdown", "keydown"]) {
  addEventListener(type, () => {
    usesPointer = type === "pointerdown";
  });
}
addEventListener("change", (event) => usesPointer && origin(event, ":is(.controls, .tools) select")?.blur());

trail.start();
