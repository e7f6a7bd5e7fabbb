// The page is handed out alone, so it carries the licences of the code in it.

import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readText } from "./text.mjs";

const TARGET = "wasm32-unknown-unknown";
const LICENCE_FILE = /^licen[cs]e\b/i;

const here = dirname(fileURLToPath(import.meta.url));
const cargo = (...words) => execFileSync("cargo", words, { cwd: here, encoding: "utf8", maxBuffer: Infinity });

/** The crates that are linked into the module, each with its folder. */
function crates() {
  const tree = cargo("tree", "--target", TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  const { packages } = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", TARGET));
  return packages
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map(({ name, manifest_path }) => [name, dirname(manifest_path)]);
}

function npmPackages(inputs) {
  const names = new Set(inputs.flatMap((path) => /(?<=^node_modules\/)(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...names].sort().map((name) => [name, join(here, "node_modules", name)]);
}

/** Each text once, under the names of those that use it. `inputs` are the files that esbuild read. */
export function licences(inputs) {
  const users = new Map();
  for (const [name, folder] of [...crates(), ...npmPackages(inputs)]) {
    for (const file of readdirSync(folder).filter((file) => LICENCE_FILE.test(file)).sort()) {
      const text = readText(join(folder, file));
      users.set(text, [...(users.get(text) ?? []), name]);
    }
  }
  return [...users].map(([text, names]) => `${names.join(", ")}\n\n${text}`).join("\n\n");
}
