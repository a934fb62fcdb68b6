// The page that `frontend report` writes. Every view is in it already, and one is shown at a time.
import { element, find, findAll, origin, reveal } from "./dom.js";
import { Explanation } from "./explanation.js";
import { addPane, point, pointInText, readPlace, restOn } from "./pointing.js";
import { addTabs } from "./tabs.js";
import { showAnswer, startAnswerPane } from "./widgets.js";

/** @import { Text } from "./data.js" */

/**
 * Shows the grammar or the program, and lights the part of it that is pointed at.
 * @param {HTMLElement} section
 */
function showSource(section) {
  const which = /** @type {Text} */ (section.dataset.text);
  const holder = find(section, "[data-widget]");
  /** @type {string} */
  const text = JSON.parse(holder.textContent);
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
 * @param {HTMLElement} group
 * @param {HTMLElement} row
 * @param {(title: string) => void} onChoose
 * @param {string} first The title of the one to begin with, if there is such a one.
 */
function startTabs(group, row, onChoose, first = "") {
  const sections = findAll(group, ":scope > section");
  const titles = sections.map((section) => section.dataset.tab ?? "");
  const started = new Set();

  /** @param {number} chosen */
  const choose = (chosen) => {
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
  const isAsked = (/** @type {HTMLElement} */ { dataset }) => dataset.why === why && dataset.state === state;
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
const remember = (/** @type {string} */ title) => {
  explanation.close();
  history.replaceState(null, "", `#${title}`);
};
startTabs(find(answerPane, ".tabbed"), find(document, "nav"), remember, location.hash.slice(1));
