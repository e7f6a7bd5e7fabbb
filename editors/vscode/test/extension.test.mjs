// Loads the bundle against a stand-in for VS Code, which is enough to see it fail to start.

import assert from "node:assert/strict";
import Module, { createRequire } from "node:module";
import { join } from "node:path";
import { execPath } from "node:process";
import { mock, test } from "node:test";

let path;
const showErrorMessage = mock.fn(async () => undefined);
const vscode = {
  window: { showErrorMessage },
  workspace: { getConfiguration: () => ({ get: () => path }), onDidChangeConfiguration() {} },
};

const load = Module._load;
mock.method(Module, "_load", (name, ...rest) =>
  name === "vscode"
    ? // The client library extends many of VS Code's classes as it loads.
      new Proxy(vscode, { get: (known, key) => known[key] ?? Object })
    : load(name, ...rest),
);
const extension = createRequire(import.meta.url)("../dist/extension.js");

async function messagesWith(setting) {
  path = setting;
  showErrorMessage.mock.resetCalls();
  await extension.activate({ subscriptions: [] });
  await extension.deactivate();
  return showErrorMessage.mock.calls.map((call) => call.arguments[0]);
}

test("a missing command is named, with the setting that mends it", async () => {
  const missing = join(import.meta.dirname, "missing");
  assert.deepEqual(await messagesWith(missing), [
    `Cannot find "${missing}". Install gravlex, or set gravlex.path to its full path.`,
  ]);
});

test("a command that has no server is reported", async () => {
  const [message] = await messagesWith(execPath);
  assert.match(message, /^Cannot start ".* lsp"\. Check gravlex\.path\./);
});
