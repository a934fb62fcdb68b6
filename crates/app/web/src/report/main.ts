// The page that `frontend report` writes. Every view is in it already, and one is shown at a time.

import type { Text } from "../shared/data.ts";
import { element, find, findAll, origin, reveal } from "../shared/dom.ts";
import { Explanation } from "../shared/explanation.ts";
import { addPane, point, pointInText, readPlace, restOn } from "../shared/pointing.ts";
import { addTabs } from "../shared/tabs.ts";
import { showAnswer, startAnswerPane } from "../shared/widgets.ts";

/** Shows the grammar or the program, and lights the part of it that is pointed at. */
function showSource(section: HTMLElement): void {
  const which = section.dataset.text as Text;
  const holder = find(section, "[data-widget]");
  const text: string = JSON.parse(holder.textContent);
  const listing = element("pre", { tabIndex: 0 }, text);
  holder.replaceWith(listing);

  addPane({
    element: listing,
    light(pointer, source) {
      const [from, to] = pointer[which] ?? [0, 0];
      const mark = element("mark", {}, text.slice(from, to));
      listing.replaceChildren(text.slice(0, from), mark, text.slice(to));
      if (from < to && source !== listing) reveal(listing, mark.getClientRects()[0] ?? listing.getBoundingClientRect());
    },
  });

  // The offset under the mouse is the length of all the text before it.
  listing.addEventListener("pointermove", ({ clientX, clientY }) => {
    const caret = document.caretPositionFromPoint?.(clientX, clientY);
    if (!caret || !listing.contains(caret.offsetNode) || !getSelection()?.isCollapsed) return;
    const before = document.createRange();
    before.setStart(listing, 0);
    before.setEnd(caret.offsetNode, caret.offset);
    pointInText(which, before.toString().length, listing);
  });
  listing.addEventListener("pointerleave", () => point(null));
}

/**
 * Makes tabs of the sections in `group`. A section is brought to life when it is first shown.
 * @param first The title of the one to begin with, if there is such a one.
 */
function startTabs(group: HTMLElement, row: HTMLElement, onChoose: (title: string) => void, first: string = ""): void {
  const sections = findAll(group, ":scope > section");
  const titles = sections.map((section) => section.dataset.tab ?? "");
  const started = new Set();

  const choose = (chosen: number) => {
    for (const [index, section] of sections.entries()) section.hidden = index !== chosen;
    showChosen(chosen);
    restOn({});
    onChoose(titles[chosen]);
    if (started.has(chosen)) return;
    started.add(chosen);

    const inner = findAll(sections[chosen], ".tabbed")[0];
    if (!inner) return showAnswer(sections[chosen], sections[chosen].innerHTML);
    const innerRow = element("div", { className: "segments" });
    inner.before(innerRow);
    startTabs(inner, innerRow, () => explanation.close());
  };
  const showChosen = addTabs(row, titles, choose);
  choose(Math.max(0, titles.indexOf(first)));
}

const answerPane = find(document, ".answer");
startAnswerPane(answerPane);
for (const section of findAll(document, "[data-text]")) showSource(section);

// The two parsers are in the file once, and are shown twice.
const parsers = findAll(document, ".run:has([data-widget=parse])");
document.querySelector(".both-parsers")?.replaceWith(...parsers.map((run) => run.cloneNode(true)));

const explanation = new Explanation(answerPane, async ({ why, state }) => {
  const isAsked = ({ dataset }: HTMLElement) => dataset.why === why && dataset.state === state;
  const template = findAll(document, "template").find(isAsked);
  if (template instanceof HTMLTemplateElement) return template.content.cloneNode(true);
  const command = why ? "frontend first-follow --why" : "frontend table --state";
  return element("p", {}, "This page has no room for every reason. Ask ", element("code", {}, command), ".");
});

// A click on the place of a message lights that place.
find(document, ".messages").addEventListener("click", (event) => {
  const tags = origin(event, "[data-place]")?.dataset;
  const section = findAll(document, "[data-text]").find(({ dataset }) => dataset.name === tags?.file);
  if (section?.dataset.text) restOn({ [section.dataset.text]: readPlace(tags?.place) });
});

// The fragment holds the view, so that a reload comes back to it.
const remember = (title: string) => {
  explanation.close();
  history.replaceState(null, "", `#${title}`);
};
startTabs(find(answerPane, ".tabbed"), find(document, "nav"), remember, location.hash.slice(1));
