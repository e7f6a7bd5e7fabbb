// What the analysis found wrong with a grammar, in words.

import type { Conflict, Cure, Departure, GrammarReport, Place, Range } from "../../engine/protocol";
import { button, html, withCode, type Child } from "../shared/elements";
import { sideBySide, TreePicture } from "./tree";
import { code, count, explain, inputText, leftOut, names, say } from "./words";

const MOST = { conflicts: 30, choices: 12, departures: 6 };

const KINDS: Record<Conflict["kind"], string> = {
  "FIRST/FIRST": "more than one choice can begin with the same token",
  "FIRST/FOLLOW": "a token can begin this part, and can also come after it",
};

/** Selects a part of the grammar's text. */
export type GoTo = (range: Range) => void;

const card = (...children: Child[]) => html("div", { class: "grammar-card grammar-stack" }, ...children);
const fact = (name: string, ...children: Child[]) => html("p", {}, html("b", {}, `${name}: `), ...children);

function placeLine(place: Place, goTo: GoTo, ...rest: Child[]): HTMLElement {
  const part = place.part ? [code(place.part, 80), " in "] : [];
  return html("p", {}, button(`Line ${place.line}`, () => { goTo(place); }), " ", ...part, code(place.rule), ...rest);
}

function cureLines({ advice, rules }: Cure): HTMLElement[] {
  return [fact("Fix", ...withCode(advice)), ...rules.map((it) => html("pre", {}, it))];
}

function searchExtent({ search }: GrammarReport): string {
  return `The search tried every input of up to ${count(search.all_up_to, "token")}, and ${search.longer} longer ones.`;
}

export function verdict({ ll1, conflict_count, ambiguity, endless }: GrammarReport): string {
  if (ll1 && endless.length) return "It has no conflicts, but a rule never ends.";
  if (ll1) return "It is LL(1), so it is not ambiguous.";
  return `Not LL(1): ${count(conflict_count, "conflict")}. ${ambiguity ? "It is ambiguous." : "No ambiguity found."}`;
}

export function drawRemarks({ start, unused, better_start, endless, notes }: GrammarReport): Child[] {
  const other = better_start ? ` If \`${better_start}\` is the start, put it first.` : "";
  return [
    ...(unused.length ? [fact("Unused rules", ...names(unused), ...withCode(`(the start, \`${start}\`, never leads to them).${other}`))] : []),
    ...(endless.length ? [fact("Rules that never end", ...names(endless), "(no input fits them, because each choice uses one of them again).")] : []),
    ...notes.slice(0, 20).map((it) => fact("Note", ...withCode(it))),
  ];
}

function conflictCard(conflict: Conflict, goTo: GoTo): HTMLElement {
  const { kind, tokens, choices, example, cure } = conflict;
  return card(
    placeLine(conflict, goTo, ` has a ${kind} conflict: ${KINDS[kind]}.`),
    fact("Next token", ...names(tokens)),
    ...choices.slice(0, MOST.choices).map((it) => fact("Choice", code(it))),
    ...(example ? [fact("Input", code(`${example.before} • ${example.after}`.trim(), 600))] : []),
    ...cureLines(cure),
  );
}

export function drawConflicts({ conflicts, conflict_count, left_recursion }: GrammarReport, goTo: GoTo): Child[] {
  const shown = conflicts.slice(0, MOST.conflicts);
  const recursions = left_recursion.flatMap(({ why, cure }) => {
    const isCureShown = shown.some((it) => JSON.stringify(it.cure) === JSON.stringify(cure));
    return [say(why), ...(isCureShown ? [] : cureLines(cure))];
  });
  const recursionHead = [
    html("h3", {}, "Left recursion"),
    explain("A rule is left recursive if it can begin with itself. A parser that calls a function for each rule would then call that function for ever."),
  ];
  return [
    explain("A grammar is LL(1) if the next token always tells a parser which choice to take. In a conflict, the next token fits more than one choice."),
    shown.length ? explain("In each input, • marks the place where the parser cannot choose.") : say("There are no conflicts."),
    ...shown.map((it) => conflictCard(it, goTo)),
    ...leftOut(shown.length, conflict_count, "conflicts"),
    ...(recursions.length ? [...recursionHead, ...recursions] : []),
  ];
}

export function drawAmbiguity(report: GrammarReport): Child[] {
  const { ambiguity, ll1 } = report;
  const meaning = explain("A grammar is ambiguous if some input has two different trees, and so perhaps two meanings.");
  if (!ambiguity) {
    const unknown = `No input with two trees was found, but a longer one may exist. ${searchExtent(report)}`;
    return [meaning, say(ll1 ? "An LL(1) grammar is never ambiguous." : unknown)];
  }
  const { input, trees } = ambiguity;
  return [meaning, fact("This input has two trees", inputText(input)), sideBySide(TreePicture.all(trees, input)), explain(searchExtent(report))];
}

function departureCard(departure: Departure, goTo: GoTo): HTMLElement {
  const { input, trees, is_shortest, why, cure } = departure;
  return card(
    placeLine(departure, goTo, ` makes it ${trees ? "build another tree for" : "refuse"} a valid input.`),
    fact(is_shortest ? "Shortest input" : "Shortest input found", inputText(input)),
    fact("Why", ...withCode(why)),
    ...cureLines(cure),
    ...(trees ? [sideBySide(TreePicture.all(trees, input, ["The grammar's tree", "The combinator parser's tree"]))] : []),
  );
}

export function drawCombinators(report: GrammarReport, goTo: GoTo): Child[] {
  const { obstacles, departures } = report;
  const shown = departures.slice(0, MOST.departures);
  const cards = [
    ...obstacles.map(({ why, cure }) => card(say(`It would never end. ${why}`), ...cureLines(cure))),
    ...shown.map((it) => departureCard(it, goTo)),
  ];
  return [
    explain("A combinator parser, like most parsers written by hand, takes the first choice that fits and repeats as often as it can."),
    ...(cards.length ? cards : [say(`No input was found on which it differs from the grammar. ${searchExtent(report)}`)]),
    ...leftOut(shown.length, departures.length, "inputs"),
  ];
}
