// Reads the lessons of the manual for the page. CONTRIBUTING.md says how a lesson is written.

import { extname } from "node:path";
import { marked } from "marked";
import { readText } from "./text.mjs";

const LESSONS = { lexing: "lexing", parsing: "parsing", grammars: "writing-grammars", scopes: "scopes" };
const LANGUAGES = { lox: "lox", loxp: "lox-plus", monkey: "monkey", text: "lox" };
const PREDICTIONS = ["tokens", "tree", "output"];
const TAGS = { paragraph: "p", em: "em", strong: "strong", list: "ul", list_item: "li" };

const read = (path) => readText(new URL(`../${path}`, import.meta.url));

/** Markdown as text and `[tag, ...children]`. A link becomes its text, since the page has no other files. */
function markup(token) {
  const inner = (tokens) => tokens.flatMap(markup);
  if (token.type === "codespan") return [["code", token.text]];
  if (token.type === "code") return [["pre", token.text]];
  if (token.type === "table") {
    const row = (tag, cells) => ["tr", ...cells.map((cell) => [cell.text ? tag : "td", ...inner(cell.tokens)])];
    return [["table", row("th", token.header), ...token.rows.map((cells) => row("td", cells))]];
  }
  if (token.type in TAGS) return [[TAGS[token.type], ...inner(token.items ?? token.tokens)]];
  return token.tokens ? inner(token.tokens) : [token.text];
}

function isOnlyForTheManual({ type, lang, text, tokens }) {
  if (type === "code") return lang === "console" || lang === "sh";
  return type === "space" || (type === "paragraph" && (text.startsWith("On the command line") || tokens[0].type === "image"));
}

/** Each run of `tokens` that begins where `begins` holds. The first run is what comes before any. */
function runs(tokens, begins) {
  const all = [[]];
  for (const token of tokens) {
    if (begins(token)) all.push([]);
    all.at(-1).push(token);
  }
  return all;
}

function workspaceOf(setup, blocks) {
  const block = (...kinds) => blocks.find(({ lang }) => kinds.includes(lang));
  const { lang, text } = setup.program ? { lang: extname(setup.program).slice(1), text: read(setup.program) } : block(...Object.keys(LANGUAGES));
  const rules = setup.rules ? read(setup.rules) : (block("rust")?.text ?? null);
  const grammar = setup.grammar ? read(setup.grammar) : block("ebnf")?.text;
  return { text, language: LANGUAGES[lang], input: "", rules, grammar, view: setup.tab };
}

function step([heading, comment, ...tokens]) {
  const title = heading.text.replace(/^\d+\. /, "");
  const setup = Object.fromEntries(Array.from(comment.text.matchAll(/(\w+): (.+?)(?=, | -->)/g), ([, name, value]) => [name, value]));
  const [main, hint, answer] = runs(tokens, ({ type, text }) => type === "html" && text.includes("<summary>"));
  const shown = (part) => part.filter(({ type }) => type !== "html").flatMap(markup);
  const workspace = workspaceOf(setup, main);
  const id = title.replace(/^Exercise \d+\. /, "").toLowerCase().match(/\w+/g).join("-");
  const found = { id, title, text: shown(main.filter(({ type }) => type !== "code")), workspace, sections: setup.open?.split(" + ") };
  if (!setup.exercise) return found;
  const model = PREDICTIONS.includes(setup.exercise) ? workspace.text : answer.find(({ type }) => type === "code").text;
  return { ...found, task: { exercise: { kind: setup.exercise, model }, hint: shown(hint), answer: shown(answer) } };
}

export function lessons() {
  return Object.entries(LESSONS).map(([id, file]) => {
    const tokens = marked.lexer(read(`docs/lessons/${file}.md`)).filter((token) => !isOnlyForTheManual(token));
    const [[, chapters], ...sections] = runs(tokens, ({ type, depth }) => type === "heading" && depth === 2);
    const steps = sections.filter(([heading]) => /^(Exercise )?\d+\. /.test(heading.text)).map(step);
    return { id, title: id[0].toUpperCase() + id.slice(1), chapters: markup(chapters), steps };
  });
}
