// Bundles the client into dist/, with the licences of all that the bundle holds.

import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const { metafile } = await build({
  entryPoints: ["src/extension.ts"],
  outdir: "dist",
  bundle: true,
  external: ["vscode"],
  platform: "node",
  target: "node18",
  minify: true,
  metafile: true,
});

// The client library runs this script, from beside itself, on a server that will not stop.
copyFileSync(
  "node_modules/vscode-languageclient/lib/node/terminateProcess.sh",
  "dist/terminateProcess.sh",
);

const packageOf = (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [];
const licences = [...new Set(Object.keys(metafile.inputs).flatMap(packageOf))].map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/${file}`, "utf8")}`;
});
const own = `gravlex\n\n${readFileSync("../../LICENSE", "utf8")}`;
writeFileSync("dist/LICENSES.txt", [own, ...licences].join("\n---\n\n"));
