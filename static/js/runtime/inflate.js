/**
 * The content of a response, unpacked if it is gzip. Our `.gz` files travel packed, but a host may
 * have had the browser unpack them, and the offline cache keeps them unpacked for a quicker start.
 * @param {Response} response
 */
export async function inflated(response) {
  const content = new Uint8Array(await response.arrayBuffer());
  if (content[0] !== 0x1f || content[1] !== 0x8b) return content;
  const unpacking = new Response(content).body?.pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(unpacking).arrayBuffer());
}
