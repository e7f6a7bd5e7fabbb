// The page is handed out alone, so it carries the licences of the code in it.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { licenceTexts, linkedCrates } from "../packaging/licences.mjs";

const here = dirname(fileURLToPath(import.meta.url));

function npmPackages(inputs) {
  const names = new Set(inputs.flatMap((path) => /(?<=^node_modules\/)(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...names].sort().map((name) => [name, join(here, "node_modules", name)]);
}

/** `inputs` are the files that esbuild read. */
export function licences(inputs) {
  const crates = linkedCrates(here, "wasm32-unknown-unknown").filter(([name]) => name !== "gravlex-playground");
  return licenceTexts([...crates, ...npmPackages(inputs)]);
}
