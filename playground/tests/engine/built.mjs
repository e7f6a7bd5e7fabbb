// The engine's parts, for use outside the page. `playground/build` must have made the module.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const moduleBytes = readFileSync(
  new URL("../../target/wasm32-unknown-unknown/release/gravlex_playground.wasm", import.meta.url),
);

/** A file of `src/engine` as JavaScript. It is minified, as in the page. */
export function bundled(name, options) {
  const entryPoints = [fileURLToPath(new URL(`../../src/engine/${name}`, import.meta.url))];
  return buildSync({ entryPoints, bundle: true, minify: true, write: false, ...options }).outputFiles[0].text;
}
