// Base 64 and compression, for the module that is in the page and for the work that is in a link.

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const plain = text.replaceAll("-", "+").replaceAll("_", "/");
  if (Uint8Array.fromBase64 !== undefined) return Uint8Array.fromBase64(plain);

  // An older browser has only this slower way.
  const characters = atob(plain);
  const bytes = new Uint8Array(characters.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = characters.charCodeAt(at);
  return bytes;
}

/** Gives the form that needs no escapes in a URL. */
export function toBase64(bytes: Uint8Array): string {
  let characters = "";
  for (const byte of bytes) characters += String.fromCharCode(byte);
  return btoa(characters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export class TooLarge extends Error {}

/** The input goes in by so many bytes, none of which can expand more than about a thousand times. */
const PIECE = 32_768;

/** Passes bytes through a compressor or a decompressor. It stops as soon as more than `most` come out. */
export async function passThrough(
  input: Uint8Array<ArrayBuffer>,
  transform: CompressionStream | DecompressionStream,
  most = Infinity,
): Promise<Uint8Array<ArrayBuffer>> {
  let given = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(stream) {
      if (given >= input.length) return stream.close();
      stream.enqueue(input.subarray(given, given + PIECE));
      given += PIECE;
    },
  });

  const reader = pieces.pipeThrough(transform).getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    chunks.push(next.value);
    length += next.value.length;
    if (length > most) {
      await reader.cancel();
      throw new TooLarge();
    }
  }

  const output = new Uint8Array(length);
  for (const chunk of chunks.reverse()) {
    length -= chunk.length;
    output.set(chunk, length);
  }
  return output;
}
