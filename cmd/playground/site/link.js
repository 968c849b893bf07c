// A link carries the page's settings after its #, which browsers send to no server: JSON, deflated, in base64url.

const prefix = "#v1=";
const mostBytes = 1 << 20;
const tooLarge = "it holds more than 1 MiB";

export const isLink = hash => hash.startsWith(prefix);

export async function encode(settings) {
  const json = new Blob([JSON.stringify(settings)]);
  if (json.size > mostBytes) throw new Error(tooLarge);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), byte => String.fromCharCode(byte)).join(""));
  return prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function decode(hash) {
  let size = 0;
  const bounded = new TransformStream({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > mostBytes) stream.error(new Error(tooLarge));
      else stream.enqueue(chunk);
    },
  });
  try {
    const base64 = hash.slice(prefix.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = new Blob([Uint8Array.from(atob(base64), character => character.charCodeAt(0))]);
    return { ...await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).json() };
  } catch {
    throw new Error(size > mostBytes ? tooLarge : "it is damaged, or was cut short");
  }
}
