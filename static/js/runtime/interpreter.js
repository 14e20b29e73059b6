/**
 * What PyScript takes for Pyodide, inside the worker. It starts the real one, from a memory
 * snapshot if this copy was built with one, and gives it Tacheo's library.
 */

import { inflated } from "./inflate.js";
import { faultOf } from "./served.js";
import { withoutPackageCache } from "./unstored.js";

/** @param {string} address */
const inSite = (address) => new URL(`../${address}`, import.meta.url).href;

/** @param {unknown} cause */
const reportFailure = (cause) => postMessage({ kind: "failed", cause: String(cause) });

let received = 0;

/** @param {Response} response */
async function reportProgress(response) {
  const reader = response.body?.getReader();
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    received += part.value.length;
    postMessage({ kind: "loading", fraction: Math.min(received / RUNTIME.size, 1) });
  }
}

const plainFetch = fetch;

/**
 * Pyodide waits for ever when a download fails, so its downloads are watched.
 * @type {typeof fetch}
 */
async function fetchToStart(input, options) {
  try {
    const response = await plainFetch(input, options);
    if (faultOf(String(input), response)) throw new Error(`${input} was not served properly`);
    if (!RUNTIME.snapshot) reportProgress(response.clone()).catch(reportFailure);
    return response;
  } catch (error) {
    reportFailure(error);
    throw error;
  }
}

/**
 * A worker that is older than the service worker is not served by it, but can read its cache.
 * @type {typeof fetch}
 */
async function fetchWheel(input, options) {
  const kept = await globalThis.caches?.match(input).catch(() => undefined);
  return kept ?? plainFetch(input, options);
}

/** @param {string} address */
const bytesOf = (address) => fetchToStart(inSite(address)).then(inflated);

withoutPackageCache();

/** @param {object} options What PyScript asks for. */
export async function loadPyodide(options) {
  globalThis.fetch = fetchToStart;
  const library = bytesOf(RUNTIME.library);
  const snapshot = RUNTIME.snapshot ? bytesOf(RUNTIME.snapshot) : undefined;
  const [loader, core] = await Promise.all([
    import(inSite(`${RUNTIME.pyodide}pyodide.mjs`)),
    import(inSite(`${RUNTIME.pyodide}pyodide.asm.mjs`)),
  ]);
  const pyodide = await loader.loadPyodide({
    ...options,
    indexURL: inSite(RUNTIME.pyodide),
    packageBaseUrl: inSite(RUNTIME.pyodide),
    lockFileContents: RUNTIME.lock,
    createPyodideModule: core.default,
    _loadSnapshot: snapshot,
  });
  pyodide.FS.writeFile("/tacheo.zip", await library, { canOwn: true });
  pyodide.runPython("import sys; sys.path.append('/tacheo.zip')");
  pyodide.registerJsModule("_pyscript", { interpreter: pyodide });
  pyodide.registerJsModule("tacheo_site", {
    /** @param {string} name */
    wheels: (name) => RUNTIME.wheels[name].map(inSite),
  });
  globalThis.fetch = fetchWheel;
  return pyodide;
}
