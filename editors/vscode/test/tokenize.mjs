// Runs the grammars that the manifest names, on the engine that VS Code uses.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const require = createRequire(import.meta.url);
export const { contributes } = require("../package.json");

await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    require(`../${contributes.grammars.find((it) => it.scopeName === scope).path}`),
});

/** The tokens that are not blank, each with its innermost scope, and whether all were closed. */
export async function tokenize(language, source) {
  const { scopeName } = contributes.grammars.find((it) => it.language === language);
  const grammar = await registry.loadGrammar(scopeName);
  const tokens = [];
  let state = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      const text = line.slice(startIndex, endIndex).trim();
      if (text) tokens.push({ text, scope: scopes.at(-1) });
    }
  }
  return { tokens, closed: state.depth === 1 };
}
