// The instructions of each function, under the source lines that they come from.

import type { CompiledFunction, Instruction } from "../../engine/protocol";
import { html, shortened } from "../shared/elements";

const MOST_INSTRUCTIONS = 2000;

export interface Row extends Instruction {
  element: HTMLElement;
  line: number;
  /** The rows of its function, by index. */
  siblings: Row[];
}

function rowElement({ index, name, operands }: Instruction): HTMLElement {
  const cells = [String(index).padStart(4, "0"), name, shortened(operands, 120)].map((text) => html("span", {}, `${text} `));
  return html("li", { class: "bytecode-row", tabindex: -1 }, ...cells);
}

export function listing(functions: CompiledFunction[]): { elements: HTMLElement[]; rows: Row[] } {
  const [elements, rows]: [HTMLElement[], Row[]] = [[], []];
  for (const { heading, lines } of functions) {
    if (rows.length < MOST_INSTRUCTIONS) elements.push(html("h3", {}, shortened(heading, 200)));
    const siblings: Row[] = [];
    for (const { line, text, instructions } of lines) {
      const shown = instructions.slice(0, MOST_INSTRUCTIONS - rows.length);
      if (shown.length === 0) continue;
      const added = shown.map((it) => ({ ...it, line, siblings, element: rowElement(it) }));
      rows.push(...added);
      siblings.push(...added);
      const source = html("p", { class: "bytecode-source" }, html("span", {}, String(line)), shortened(text, 200));
      elements.push(source, html("ol", {}, ...added.map((it) => it.element)));
    }
  }
  const all = functions.flatMap((it) => it.lines).reduce((sum, it) => sum + it.instructions.length, 0);
  if (all > rows.length) elements.push(html("p", { class: "view-hint" }, `These are the first ${rows.length} of ${all} instructions.`));
  return { elements, rows };
}
