// What the page's menu offers: the files of examples/, and the programs in the lessons' commands.

import { readdirSync } from "node:fs";
import { extname } from "node:path";
import { readText } from "./text.mjs";

const LANGUAGES = { ".lox": "lox", ".loxp": "lox-plus", ".monkey": "monkey" };
const LESSONS = [
  { topic: "lexing", view: "lexers" },
  { topic: "parsing", view: "parser" },
  { topic: "scopes", view: "steps" },
];

const inProject = (path) => new URL(`../${path}`, import.meta.url);
const read = (path) => readText(inProject(path));
const filesIn = (folder) => readdirSync(inProject(folder)).sort();
const example = (name) => ({ name, language: LANGUAGES[extname(name)], text: read(`examples/${name}`) });

/** The program that a line of a lesson gives with `-e` or names, and the token rules that it names. */
function programIn(line) {
  const inline = /gravlex .* -e '([^']+)'/.exec(line)?.[1];
  const file = /examples\/(\w+\.(?:loxp?|monkey))\b/.exec(line)?.[1];
  const rules = /examples\/rules\/\w+\.rs/.exec(line)?.[0];
  if (!inline && !file) return [];
  const program = inline ? { name: inline, language: "lox", text: inline } : example(file);
  return [{ ...program, rules: rules ? read(rules) : null }];
}

function lesson({ topic, view }) {
  const programs = read(`docs/${topic}.md`).split("\n").flatMap(programIn);
  const isFirst = ({ name }, index) => programs.findIndex((other) => other.name === name) === index;
  return { topic, view, programs: programs.filter(isFirst) };
}

export function menu() {
  return {
    programs: filesIn("examples").filter((name) => extname(name) in LANGUAGES).map(example),
    rules: filesIn("examples/rules").map((name) => ({ name, text: read(`examples/rules/${name}`) })),
    lessons: LESSONS.map(lesson),
  };
}
