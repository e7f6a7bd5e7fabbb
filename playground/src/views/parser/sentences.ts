// Says what a step does, in whole sentences and plain words.

import type { ParserStep } from "../../engine/protocol";
import { type Child, html, shortened, withCode } from "../shared/elements";
import type { Place } from "./places";

type Step<Event> = Extract<ParserStep, { event: Event }>;

const MOST_CHILDREN = 6;

/** A text is shown as code. A number, or a part of a sentence, goes in as it is. */
function say(prose: TemplateStringsArray, ...values: (string | number | Child[])[]): Child[] {
  return prose.flatMap((words, index) => {
    const value = values.at(index) ?? [];
    if (typeof value === "string") return [words, html("code", {}, shortened(value, 30))];
    return [words, ...(typeof value === "number" ? [String(value)] : value)];
  });
}

function taking({ start, end, text }: Step<"token">, place: Place | undefined): Child[] {
  const takes = say`The parser takes the token ${text}`;
  if (start === end && text !== "EOF") return say`${takes}. It is not in your program: a repair added it.`;
  const word = place?.rule.words[place.candidates[0]];
  if (word === "PREFIX") return say`${takes}. It is a ${word}: an operator before its operand.`;
  if (word === "INFIX") return say`${takes}. It is an ${word}: an operator between two operands.`;
  return word ? say`${takes}, which fits ${word} in the rule.` : say`The parser moves past the token ${text}.`;
}

function weighing({ operator, fixity, waiting, taken }: Step<"pratt">): Child[] {
  const next = say`${operator.text} (power ${operator.power})`;
  if (fixity === "prefix") return say`The operator ${next} stands before its operand, so it waits for that operand.`;
  if (!waiting) return say`No other operator is waiting, so ${next} gets the operand on its left.`;
  const earlier = say`${waiting.text} (power ${waiting.power})`;
  return taken
    ? say`The operator ${next} is stronger than ${earlier}, so ${operator.text} gets the operand between them.`
    : say`The operator ${next} is not stronger than ${earlier}, so the earlier ${waiting.text} gets the operand between them.`;
}

function making({ id, kind, text, children }: Step<"node">): Child[] {
  const made = say`The parser makes node #${id} of the tree: ${kind}${text ? say` ${text}` : []}.`;
  if (children.length > MOST_CHILDREN) return say`${made} It has ${children.length} children.`;
  const ids = [new Intl.ListFormat("en-GB").format(children.map((it) => `#${it.id}`))];
  return children.length === 0 ? made : children.length === 1 ? say`${made} Its child is ${ids}.` : say`${made} Its children are ${ids}.`;
}

function repairing({ tried, best, stands_out, caption }: Step<"repairs">): Child[] {
  const tries = say`The parser tries ${tried} small ${[tried === 1 ? "change" : "changes"]} to repair the program.`;
  if (best.length === 0) return say`${tries} None of them works, so it skips the statement.`;
  const doubt = stands_out ? [] : say` It is not clearly the best, so the editor does not offer it as a fix.`;
  // The terminal's table of penalties lies between its first line and its last.
  const table = html("samp", {}, ...withCode(caption.split("\n").slice(1, -1).join("\n")));
  return say`${tries} It chooses the one with the lowest penalty: ${withCode(best[0].description)}.${doubt}${[table]}`;
}

/** `places` are those of this step, and `source` is the program that was parsed. */
export function sentenceOf(step: ParserStep, places: Place[], source: string): Child[] {
  const where = step.start < step.end ? say`at ${source.slice(step.start, step.end)}` : say`here`;
  const caller = places.at(-2)?.rule.name;
  switch (step.event) {
    case "enter":
      return say`The parser starts the rule ${step.rule} ${where}${caller ? say`, as a part of ${caller}` : []}.`;
    case "leave":
      return say`The rule ${step.rule} is complete.${caller ? say` The parser goes back to ${caller}.` : []}`;
    case "miss":
      return say`The parser tries the rule ${step.rule} ${where}, but it does not fit. No token is taken.`;
    case "fail":
      return say`The rule ${step.rule} has started, but cannot go on ${where}. The parser gives up this rule.`;
    case "token":
      return taking(step, places.at(-1));
    case "give_back":
      return say`That way did not work, so the parser goes back to the place before ${step.text}.`;
    case "pratt":
      return weighing(step);
    case "node":
      return making(step);
    case "error":
      return say`The parser finds an error ${where}: ${withCode(step.message)}`;
    case "habit":
      return say`This looks like syntax from another language, so the parser uses a repair that it knows: ${withCode(step.title)}`;
    case "repairs":
      return repairing(step);
    case "again":
      return say`The parser starts again from the beginning, with the repairs in place.`;
    case "stopped":
      return say`Only the first ${step.steps} steps are kept.`;
  }
}
