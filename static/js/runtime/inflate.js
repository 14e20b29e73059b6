/**
 * The content of a response, unpacked if it is gzip. The snapshot travels packed, but a host may
 * have had the browser unpack it, and the offline cache keeps it unpacked for a quicker start.
 * @param {Response} response
 * @returns {Promise<Response>}
 */
export async function inflated(response) {
  const content = await response.blob();
  const [first, second] = new Uint8Array(await content.slice(0, 2).arrayBuffer());
  if (first !== 0x1f || second !== 0x8b) return new Response(content);
  return new Response(content.stream().pipeThrough(new DecompressionStream("gzip")));
}
