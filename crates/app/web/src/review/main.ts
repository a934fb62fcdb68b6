// The review page that `grade --review` writes.
import { decisionsIn, startDeciding } from "../shared/deciding.ts";
import { element, find } from "../shared/dom.ts";

function save(): void {
  if (![...document.querySelectorAll("input")].every((input) => input.reportValidity())) return;
  const file = new Blob([decisionsIn(document)], { type: "text/csv" });
  element("a", { href: URL.createObjectURL(file), download: "decisions.csv" }).click();
}

startDeciding(find(document, "main"), find(document, "#progress"));
find(document, "#save").addEventListener("click", save);
