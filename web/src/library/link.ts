// A job in an address: its text, raw-deflated and base64url-encoded, after "#job=".

import { fromBase64, through, toBase64 } from "../engine/bytes";

/** In bytes: twenty times a job of 10,000 points. A link of a few kB could otherwise inflate to fill the memory. */
export const LARGEST_LINKED_JOB = 10_000_000;

export class LinkError extends Error {
  readonly kind: "link-broken" | "link-too-large";

  constructor(kind: LinkError["kind"]) {
    super(kind);
    this.kind = kind;
  }
}

export async function encodeFragment(text: string): Promise<string> {
  const deflated = through(new TextEncoder().encode(text), new CompressionStream("deflate-raw"));
  const base64 = toBase64(new Uint8Array(await new Response(deflated).arrayBuffer()));
  return `#job=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/**
 * Returns the job in an address's fragment, or undefined if it names none. It forgives what mail and chat programs do
 * to a link: line breaks, percent signs, padding, and punctuation at its end. It throws a LinkError.
 */
export async function decodeFragment(fragment: string): Promise<string | undefined> {
  const plain = fragment.replace(/%([0-7][\da-f])/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const data = /[#&]job=([\w+/-]*)/.exec(plain.replace(/\s/g, ""))?.[1];
  if (data === undefined) return undefined;
  try {
    return await inflate(fromBase64(data.replaceAll("-", "+").replaceAll("_", "/")));
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError("link-broken");
  }
}

/** Deflate packs at most about 1,000 to 1, so slices of this many bytes overshoot the limit by a few MB at worst. */
const SLICE = 4096;

async function inflate(deflated: Uint8Array<ArrayBuffer>): Promise<string> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= deflated.length) return controller.close();
      controller.enqueue(deflated.subarray(offset, offset + SLICE));
      offset += SLICE;
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let [text, size] = ["", 0];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > LARGEST_LINKED_JOB) {
      await reader.cancel();
      throw new LinkError("link-too-large");
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  if (size === 0) throw new LinkError("link-broken");
  return text + decoder.decode();
}
