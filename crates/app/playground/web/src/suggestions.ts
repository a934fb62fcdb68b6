// A message may suggest a flag or a command. In a page, each of those becomes a button.
import { element, findAll } from "#page/dom.js";

/** A flag with a real value, and not with a placeholder such as `NAME`. */
const FLAG = /^--(formal|(notation|start|epsilon|alphabet) (?!(NAME|MARK|CHARACTERS)$)\S+)$/;

/** The view that does the job of each command. */
const VIEWS: [command: RegExp, view: string, label: string][] = [
  [/^frontend check\b/, "conflicts", "the Conflicts view"],
  [/^frontend transform\b/, "transform", "the Transform view"],
];

export function offerSuggestions(): void {
  for (const code of findAll(document, ".help code")) {
    const suggested = code.textContent;
    const [, view, label] = VIEWS.find(([command]) => command.test(suggested)) ?? [];

    // Some advice is about a result, which no view shows until it is in the editor.
    const isAboutAResult = code.nextSibling?.textContent?.startsWith(" on the result");
    if (FLAG.test(suggested)) {
      const button = element("button", { title: "Add this flag" }, suggested);
      button.dataset.flag = suggested;
      code.replaceWith(button);
    } else if (view && label && !isAboutAResult) {
      const button = element("button", { title: suggested }, label);
      button.dataset.view = view;
      code.replaceWith(button);
    }
  }
}
