// A program that is handed out must carry the licences of the code in it.
// This prints those of the crates that are linked into gravlex for a target.
//
//     node packaging/licences.mjs TARGET

import { execFileSync } from "node:child_process";
import { readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readText } from "../playground/text.mjs";

const LICENCE_FILE = /^(licen[cs]e|copyright|notice)\b/i;

/** The crates that are linked into the Cargo project in `cwd`, each as its name, folder and declared licence. */
export function linkedCrates(cwd, target) {
  const cargo = (...words) => execFileSync("cargo", [...words, "--locked"], { cwd, encoding: "utf8", maxBuffer: Infinity });
  const tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  const { packages } = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", target));
  return packages
    .filter(({ name, version }) => linked.has(`${name} v${version}`))
    .map(({ name, manifest_path, license, authors }) => {
      const declared = license && [license, ...authors].join("\nAuthor: ");
      return [name, dirname(manifest_path), declared];
    });
}

function textsOf(name, folder, declared) {
  const files = readdirSync(folder).filter((file) => LICENCE_FILE.test(file));
  if (files.length > 0) return files.sort().map((file) => readText(join(folder, file)));
  if (declared) return [`This package has no licence file. It declares the licence ${declared}\n`];
  throw new Error(`${name} has no licence.`);
}

/** Each text once, under the names of the packages that use it. */
export function licenceTexts(packages) {
  const users = new Map();
  for (const [name, folder, declared] of packages) {
    for (const text of textsOf(name, folder, declared)) users.set(text, [...(users.get(text) ?? []), name]);
  }
  return [...users].map(([text, names]) => `${names.join(", ")}\n\n${text}`).join("\n\n");
}

const self = fileURLToPath(import.meta.url);
if (process.argv[1] && realpathSync(process.argv[1]) === realpathSync(self)) {
  const crates = linkedCrates(join(dirname(self), ".."), process.argv[2]).filter(([name]) => name !== "gravlex");
  console.log("gravlex contains the Rust crates below. Each licence follows the names of the crates that use it.\n");
  console.log(licenceTexts(crates));
}
