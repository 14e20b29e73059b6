/**
 * Bundles with esbuild. Standard input gives `{entry, format, constants}`, and standard output
 * the bundle's code.
 */

import { readFileSync } from "node:fs";
import { build } from "esbuild";

/** What PyScript imports on demand is its editor, its terminal and the like, which we never use. */
const withoutPyScriptExtras = {
  name: "without PyScript's extras",
  setup(build) {
    build.onResolve({ filter: /^\.\// }, ({ kind, importer, path }) =>
      kind === "dynamic-import" && importer.includes("@pyscript")
        ? { path, namespace: "nothing" }
        : undefined,
    );
    build.onLoad({ filter: /./, namespace: "nothing" }, () => ({ contents: "export {};" }));
  },
};

async function bundle({ entry, format, constants }) {
  const definitions = Object.entries(constants).map(([name, value]) => [
    name,
    JSON.stringify(value),
  ]);
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format,
    target: ["es2022", "safari16.4", "chrome112", "firefox117"],
    define: { "process.env.NODE_ENV": '"production"', ...Object.fromEntries(definitions) },
    loader: { ".svg": "dataurl" },
    legalComments: "none",
    plugins: [withoutPyScriptExtras],
    preserveSymlinks: true,
    write: false,
  });
  return outputFiles[0].text;
}

try {
  process.stdout.write(await bundle(JSON.parse(readFileSync(0, "utf8"))));
} catch (error) {
  // esbuild has already printed its own errors, with their lines.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
