// Runs the files that are named on the wasm module, and prints how each went as a line of JSON.

import { existsSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { bundled, moduleBytes } from "../engine/built.mjs";

const languages = { ".lox": "lox", ".loxp": "lox-plus", ".monkey": "monkey" };

const script = bundled("module.ts", { format: "esm" });
const { instantiate } = await import(`data:text/javascript,${encodeURIComponent(script)}`);
const call = await instantiate(new WebAssembly.Module(moduleBytes));

for (const file of process.argv.slice(2)) {
  const inputFile = file.replace(/\.\w+$/, ".in");
  const params = {
    language: languages[extname(file)],
    text: readFileSync(file, "utf8"),
    input: existsSync(inputFile) ? readFileSync(inputFile, "utf8") : "",
    errorFormat: "book",
  };
  const printed = { stdout: "", stderr: "" };
  const { code, report } = call("run", params, (text, stream) => (printed[stream] += text));
  console.log(JSON.stringify({ returncode: code, stdout: printed.stdout, stderr: printed.stderr + report }));
}
