// Handing text to the user: as a file, or on the clipboard.
import { element } from "../shared/dom.ts";
import { tell } from "./toast.ts";

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(`The ${what} has been copied.`);
  } catch {
    tell(`This browser does not let the page copy. Select the ${what}, and copy it yourself.`);
  }
}
