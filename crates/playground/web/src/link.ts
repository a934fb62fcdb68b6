// The work in the fragment of the page's URL, which a browser never sends to a server.
//
// A fragment is `#v1:`, and then the work as JSON, compressed in the zlib format, in base 64. Links are
// kept for years, so every later version of the page must still read this one.
import { fromBase64, passThrough, TooLarge, toBase64 } from "./bytes.ts";
import { MOST_BYTES, type Work, workFrom } from "./work.ts";

const VERSION = 1;

/** A browser allows only so many changes of the URL in a second. This is the wait, in milliseconds. */
const DELAY = 400;
const KEPT = "frontend-playground";

/** Browsers refuse a URL that is much longer than this. */
const LONGEST_FRAGMENT = 1_000_000;

/** A link that cannot be opened. Its message is for the user. */
export class BadLink extends Error {}

/** `null` if the work is too large for a link. */
async function fragmentOf(work: Work): Promise<string | null> {
  const json = new TextEncoder().encode(JSON.stringify(work));
  if (json.length > MOST_BYTES) return null;
  const fragment = `#v${VERSION}:${toBase64(await passThrough(json, new CompressionStream("deflate")))}`;
  return fragment.length <= LONGEST_FRAGMENT ? fragment : null;
}

/** The work in the URL, or `null` if it has none. */
export async function readLink(): Promise<Work | null> {
  if (location.hash.length <= 1) return null;
  const [, version, packed] = /^#v(\d+)(?::|%3A)(.*)$/i.exec(location.hash) ?? [];
  if (Number(version) > VERSION) throw new BadLink("This link was made by a newer version of the playground.");
  try {
    const json = await passThrough(fromBase64(packed), new DecompressionStream("deflate"), MOST_BYTES);
    return workFrom(JSON.parse(new TextDecoder().decode(json)));
  } catch (error) {
    if (error instanceof TooLarge) throw new BadLink("This link was not opened, since it holds more than 2 MB.");
    throw new BadLink("This link is damaged, and was not opened. Perhaps only a part of it was copied.");
  }
}

/** What this tab held just before it was reloaded. The URL may be a moment behind that. */
export function readKept(): Work | null {
  try {
    const kept = JSON.parse(sessionStorage.getItem(KEPT) ?? "null");
    const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    return kept && visit.type === "reload" ? workFrom(kept) : null;
  } catch {
    // Storage may be turned off. The URL is then all that there is.
    return null;
  }
}

/** Keeps the URL in step with the work. */
export class Link {
  private timer = 0;
  private writes = 0;

  constructor(private readonly current: () => Work) {
    addEventListener("pagehide", () => {
      try {
        sessionStorage.setItem(KEPT, JSON.stringify(current()));
      } catch {
        // As above.
      }
    });
  }

  writeSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.write(), DELAY);
  }

  /** Gives the whole URL, or `null` if the work is too large for one. */
  async write(): Promise<string | null> {
    const number = ++this.writes;
    const fragment = await fragmentOf(this.current());
    const url = location.href.split("#")[0] + (fragment ?? "");
    if (number === this.writes) history.replaceState(history.state, "", url);
    return fragment && url;
  }
}
