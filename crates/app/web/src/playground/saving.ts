// Files and the clipboard.
import { element } from "../shared/dom.ts";
import { tell } from "./toast.ts";

export function download(name: string, contents: string | Uint8Array<ArrayBuffer>): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A name that any system allows, from some words. */
export function fileName(words: string, extension: string): string {
  const parts = words.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${parts.join("-").slice(0, 60)}.${extension}`;
}

export type Choosing = { multiple?: boolean; webkitdirectory?: boolean; accept?: string };

export function chooseFiles(options: Choosing, use: (files: File[]) => void): void {
  const chooser = Object.assign(element("input", { type: "file" }), options);
  chooser.onchange = () => chooser.files?.length && use([...chooser.files]);
  chooser.click();
}

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    tell(`The ${what} has been copied.`);
  } catch {
    tell(`This browser does not let the page copy. Select the ${what}, and copy it yourself.`);
  }
}
