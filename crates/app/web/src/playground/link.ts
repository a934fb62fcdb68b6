// The work in the fragment of the page's URL, which a browser never sends to a server.
//
// A fragment is `#v1:`, and then the work as JSON, compressed in the zlib format, in base 64. Links are
// kept for years, so every later version of the page must still read this one.
import { fromBase64, passThrough, TooLarge, toBase64 } from "./bytes.ts";
import { MOST_BYTES, type Work, workFrom } from "./work.ts";

const VERSION = 1;

/** Browsers refuse a URL that is much longer than this. */
const LONGEST_FRAGMENT = 1_000_000;

/** A link that cannot be opened. Its message is for the user. */
export class BadLink extends Error {}

/** The whole URL, or `null` if the work is too large for one. */
export async function linkTo(work: Work): Promise<string | null> {
  const json = new TextEncoder().encode(JSON.stringify(work));
  if (json.length > MOST_BYTES) return null;
  const fragment = `#v${VERSION}:${toBase64(await passThrough(json, new CompressionStream("deflate")))}`;
  return fragment.length <= LONGEST_FRAGMENT ? location.href.split("#")[0] + fragment : null;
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
