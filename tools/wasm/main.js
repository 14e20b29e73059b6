/**
 * The build steps that need the site's own Python, which is Pyodide under Node:
 *   base SNAPSHOT                        the memory of an interpreter with the standard imports done
 *   compile BASE ARCHIVE COMPILED        the archive again, with bytecode in place of source
 *   snapshot BASE LIBRARY SNAPSHOT       the memory with Tacheo imported too
 */

import { readFileSync, writeFileSync } from "node:fs";
import { loadPyodide } from "pyodide";

/** Run one of the scripts beside this file, in a namespace that is then dropped. */
function runScript(pyodide, name) {
  const globals = pyodide.toPy({});
  pyodide.runPython(readFileSync(new URL(name, import.meta.url), "utf8"), {
    globals,
    filename: name,
  });
  globals.destroy();
}

/** A restored interpreter needs an array that it can own, which Node's buffers are not. */
const bytesOf = (path) => new Uint8Array(readFileSync(path));

const steps = {
  async base(snapshot) {
    // Column numbers for tracebacks would be a sixth of all bytecode.
    const pyodide = await loadPyodide({ _makeSnapshot: true, env: { PYTHONNODEBUGRANGES: "1" } });
    runScript(pyodide, "standard_imports.py");
    writeFileSync(snapshot, pyodide.makeMemorySnapshot());
  },

  async compile(base, source, compiled) {
    const pyodide = await loadPyodide({ _loadSnapshot: bytesOf(base) });
    pyodide.FS.writeFile("/source.zip", bytesOf(source));
    runScript(pyodide, "compile_archive.py");
    writeFileSync(compiled, pyodide.FS.readFile("/compiled.zip"));
  },

  async snapshot(base, library, snapshot) {
    const pyodide = await loadPyodide({ _loadSnapshot: bytesOf(base), _makeSnapshot: true });
    pyodide.FS.writeFile("/tacheo.zip", bytesOf(library));
    runScript(pyodide, "warm_up.py");
    writeFileSync(snapshot, pyodide.makeMemorySnapshot());
  },
};

const [step, ...paths] = process.argv.slice(2);
try {
  await steps[step](...paths);
} catch (error) {
  // Left uncaught, Node would print Pyodide's megabyte of minified source with it.
  console.error(error.message);
  process.exitCode = 1;
}
