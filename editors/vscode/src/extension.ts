// Starts `gravlex lsp`, and starts it again when `gravlex.path` changes.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { promisify } from "node:util";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const SETTING = "gravlex.path";

const documentSelector = ["lox", "lox-plus", "monkey"].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

// Windows looks for a command in the current folder first, so that must not be the workspace.
const options = { cwd: homedir() };

let client: LanguageClient | undefined;

// Restarts wait for each other, so that there is never a second server.
let restarts = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(SETTING)) void restart();
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return restarts.then(stop);
}

function restart(): Promise<void> {
  restarts = restarts.then(stop).then(start);
  return restarts;
}

async function start(): Promise<void> {
  const command = workspace.getConfiguration().get(SETTING, "").trim() || "gravlex";
  try {
    // The client library would report only a lost connection, and try again several times.
    await promisify(execFile)(command, ["lsp", "--help"], { ...options, timeout: 10_000 });
    const server = { command, args: ["lsp"], options };
    client = new LanguageClient("gravlex", "gravlex", server, { documentSelector });
    await client.start();
  } catch (error) {
    void explain(command, error as NodeJS.ErrnoException);
  }
}

async function stop(): Promise<void> {
  const old = client;
  client = undefined;
  // This fails if the server has already gone, which is as good.
  await old?.dispose().catch(() => undefined);
}

async function explain(command: string, error: NodeJS.ErrnoException): Promise<void> {
  const message =
    error.code === "ENOENT"
      ? `Cannot find "${command}". Install gravlex, or set ${SETTING} to its full path.`
      : `Cannot start "${command} lsp". Check ${SETTING}. ${error.message}`;
  if (await window.showErrorMessage(message, "Open Settings")) {
    await commands.executeCommand("workbench.action.openSettings", SETTING);
  }
}
