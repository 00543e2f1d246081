// The stored format of a program in a URL's fragment. docs/playground.md describes it. Links live for ever, so a change
// needs a new version, and the old versions must still decode.
import { toProgram, type Program } from "./model.js";

const MAX_BYTES = 100_000;
/** Enough for `MAX_BYTES` that do not compress at all. */
const MAX_FRAGMENT = 140_000;

const DAMAGED = "This link is damaged. It may have been cut short when it was copied.";
const OVERSIZED = `This link is too large to open: the limit is ${MAX_BYTES / 1000} kB of source.`;

/** Its message is written for the visitor. */
export class LinkError extends Error {}

/** Gives the fragment, without `#`. */
export async function encodeLink({ language, source }: Program): Promise<string> {
  const json = new Blob([JSON.stringify({ language, source })]);
  if (json.size > MAX_BYTES) {
    throw new LinkError(`This program is too large for a link: the limit is ${MAX_BYTES / 1000} kB.`);
  }
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `v1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Rejects with a `LinkError`. */
export async function decodeLink(fragment: string): Promise<Program> {
  const version = /^v(\d{1,9})\./.exec(fragment)?.[1];
  if (version === undefined) throw new LinkError(DAMAGED);
  if (version !== "1") {
    throw new LinkError(`This link has format version ${version}, and this playground reads only version 1.`);
  }
  if (fragment.length > MAX_FRAGMENT) throw new LinkError(OVERSIZED);
  try {
    const program = toProgram(JSON.parse(await inflate(fromBase64Url(fragment.slice("v1.".length)))));
    if (!program) throw new LinkError(DAMAGED);
    return program;
  } catch (error) {
    throw error instanceof LinkError ? error : new LinkError(DAMAGED, { cause: error });
  }
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  if (!/^[\w-]+$/.test(text)) throw new LinkError(DAMAGED);
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}

/** Gives up as soon as the limit is passed, since a short link can inflate a thousandfold. */
async function inflate(packed: Uint8Array<ArrayBuffer>): Promise<string> {
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MAX_BYTES) {
      await reader.cancel();
      throw new LinkError(OVERSIZED);
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text + decoder.decode();
}
