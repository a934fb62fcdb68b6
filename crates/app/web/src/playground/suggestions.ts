// A message may suggest a flag, an edit or a command. In a page, each of those becomes a button.
import { element, findAll } from "../shared/dom.ts";
import { viewOf } from "./views/index.ts";
import type { Work } from "./work.ts";

/** The view that does the job of each command. */
const VIEWS: Record<string, { view: string; label: string }> = {
  check: { view: "conflicts", label: "the Conflicts view" },
  transform: { view: "transform", label: "the Transform view" },
};

export function offerSuggestions(work: Work): void {
  // Where the view has a switch for a flag, that is what a sentence names.
  const switches = viewOf(work).controls.filter(({ flag, when }) => flag && when?.(work) !== false);
  for (const code of findAll(document, "p code")) {
    const control = switches.find(({ flag }) => flag === code.textContent);
    const command = /^frontend (\S+)/.exec(code.textContent)?.[1];
    if (command && !code.textContent.includes("--")) code.dataset.command ??= command;
    if (!control) continue;
    const button = element("button", { title: `Turn this on, as ${control.flag} does` }, control.label);
    button.dataset.control = control.key;
    code.replaceWith(button);
  }

  for (const code of findAll(document, "code[data-flag]")) {
    const button = element("button", { title: "Add this flag" }, code.textContent);
    button.dataset.flag = code.dataset.flag;
    code.replaceWith(button);
  }

  for (const code of findAll(document, "code[data-place]")) {
    const button = element("button", {}, code.textContent);
    Object.assign(button.dataset, code.dataset);
    code.replaceWith(button);
  }
  for (const code of findAll(document, "code[data-command]")) {
    const offered = VIEWS[code.dataset.command ?? ""];
    if (offered) {
      const button = element("button", { title: code.textContent }, offered.label);
      button.dataset.view = offered.view;
      code.replaceWith(button);
    }
  }
}
