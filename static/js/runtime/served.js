/** Whether a host served a file of ours properly. Shared by the page and both workers. */

/** @typedef {{file: string, status: number, type: string, expected: string}} Fault */

const TYPES = [
  { name: /\.m?js$/, accepted: /^(text|application)\/(x-)?javascript/, type: "text/javascript" },
  { name: /\.wasm$/, accepted: /^application\/wasm$/, type: "application/wasm" },
  { name: /\.css$/, accepted: /^text\/css/, type: "text/css" },
];

/**
 * @param {string} url
 * @param {Response} response
 * @returns {Fault | null} `expected` is empty unless the type is what is wrong.
 */
export function faultOf(url, response) {
  const file = url.slice(url.lastIndexOf("/") + 1).split("?")[0];
  const type = response.headers.get("Content-Type") ?? "";
  if (!response.ok) return { file, status: response.status, type, expected: "" };
  const rule = TYPES.find(({ name, accepted }) => name.test(file) && !accepted.test(type));
  return rule ? { file, status: response.status, type, expected: rule.type } : null;
}
