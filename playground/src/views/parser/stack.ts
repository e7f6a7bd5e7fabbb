// The rules that are under way at a step.

import type { ParserStep } from "../../engine/protocol";
import { html } from "../shared/elements";

const MOST_SHOWN = 14;

function rulesUnderWay(steps: ParserStep[], position: number): string[] {
  const rules: string[] = [];
  for (const step of steps.slice(0, position + 1)) {
    rules.length = Math.min(rules.length, step.depth);
    if (step.event === "enter") rules.push(step.rule);
  }
  return rules;
}

/** The outermost rule comes first. One that has just been left, or has missed, is still shown. */
export function stackItems(steps: ParserStep[], position: number): HTMLElement[] {
  const rules = rulesUnderWay(steps, position);
  const items = rules.slice(-MOST_SHOWN).map((rule) => html("li", {}, rule));
  items.at(-1)?.classList.add("at-work");
  if (rules.length > MOST_SHOWN) items.unshift(html("li", { class: "gone" }, `${rules.length - MOST_SHOWN} more`));
  const step = steps.at(position);
  if (step?.event === "leave") items.push(html("li", { class: "gone" }, `✓ ${step.rule}`));
  if (step?.event === "miss" || step?.event === "fail") items.push(html("li", { class: "failed" }, `✗ ${step.rule}`));
  return items.length > 0 ? items : [html("li", { class: "gone" }, "no rule is under way")];
}
