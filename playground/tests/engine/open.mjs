// The `Engine` alone, in a blank page. Only a browser's worker has the stack that the limits are for.

import { bundled, moduleBytes } from "./built.mjs";

/** Gives `page` the globals `engine` and `run`, which also returns what was printed. */
export async function addEngine(page) {
  await page.addScriptTag({ content: bundled("index.ts", { globalName: "gravlex" }) });
  await page.evaluate((base64) => {
    window.engine = new window.gravlex.Engine(Uint8Array.from(atob(base64), (it) => it.charCodeAt(0)));
    window.run = async (params) => {
      const printed = { stdout: "", stderr: "" };
      const result = await window.engine.run({ input: "", ...params }, (text, stream) => (printed[stream] += text));
      return { ...result, ...printed };
    };
  }, moduleBytes.toString("base64"));
}
