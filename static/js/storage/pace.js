/** A very large job takes tens of milliseconds to write out as text: too long for every key. */

import { staticData } from "../i18n.js";
import * as store from "../store.js";
import { rowsOf } from "./document.js";

/** @import { StaticData } from "../types.js" */

const MANY_ROWS = 10_000;
const PAUSE_MS = 400;
const LONGEST_WAIT_MS = 2000;

let lastEdit = Number.NEGATIVE_INFINITY;
let opened = store.job;
store.subscribe("open", () => {
  opened = store.job;
});
store.subscribe("job", () => {
  if (store.job !== opened) lastEdit = performance.now();
});

const isLarge = () =>
  /** @type {StaticData} */ (staticData()).tables.reduce(
    (count, table) => count + rowsOf(store.job, table).length,
    0,
  ) > MANY_ROWS;

/** Resolves at once; or, in a very large job, when the typing pauses or the page is hidden. */
export async function pauseInTyping() {
  const deadline = performance.now() + LONGEST_WAIT_MS;
  const left = () => Math.min(lastEdit + PAUSE_MS, deadline) - performance.now();
  if (left() <= 0 || !isLarge()) return;
  while (left() > 0 && !document.hidden) {
    const waiting = new AbortController();
    await new Promise((resolve) => {
      setTimeout(resolve, left());
      document.addEventListener("visibilitychange", resolve, { signal: waiting.signal });
    });
    waiting.abort();
  }
}
