// The tracer's steps as the places at which the timeline stops, and the ways between them.

import type { Picture, TraceStep } from "../../engine/protocol";
import { nextWhere } from "../shared/timeline";

export interface Moment {
  step: TraceStep;
  /** The scopes once the step is done. */
  picture: Picture;
}

const NOTHING_YET: Picture = { environments: [], objects: [], calls: 0, partial: false };

/** A new picture belongs to the step that caused it. Only the end of a block has no such step. */
export function momentsOf(steps: TraceStep[]): Moment[] {
  const moments: Moment[] = [];
  for (const step of steps) {
    const last = moments.at(-1);
    if (step.event !== "scopes") moments.push({ step, picture: last?.picture ?? NOTHING_YET });
    else if (last && step.cause !== "block_end") last.picture = step;
    else moments.push({ step, picture: step });
  }
  return moments;
}

/** Passes over the parts of the statement, expression or call that begins at `position`. */
export function stepOver(moments: Moment[], position: number): number {
  const depth = moments.at(position)?.step.depth ?? 0;
  return nextWhere(moments, position, ({ step }) => step.depth <= depth);
}

/** Each time that the run comes to `line`. Coming back from a call, or round a loop within the line, does not count. */
export function arrivals(moments: Moment[], line: number): number[] {
  const positions: number[] = [];
  // The calls, and the steps on the line, that have begun and not ended.
  let open: TraceStep[] = [];
  moments.forEach(({ step }, position) => {
    const isResult = step.event === "value" && open.some((it) => it.depth === step.depth && it.start === step.start);
    open = open.filter((it) => it.depth < step.depth);
    if (step.event === "call") open.push(step);
    // A name or a literal has a value, and no beginning.
    if (step.line !== line || isResult || !["begin", "value"].includes(step.event)) return;
    if (open.at(-1)?.event !== "begin") positions.push(position);
    if (step.event === "begin") open.push(step);
  });
  return positions;
}

/** The calls under way, outermost first. */
export function callsAt(moments: Moment[], position: number): string[] {
  const calls: { text: string; depth: number }[] = [];
  for (const { step } of moments.slice(0, position + 1)) {
    while ((calls.at(-1)?.depth ?? -1) >= step.depth) calls.pop();
    if (step.event === "call") calls.push({ text: `${step.name}(${step.arguments.join(", ")})`, depth: step.depth });
  }
  return calls.map((it) => it.text);
}

export function outputAt(moments: Moment[], position: number): string[] {
  return moments.slice(0, position + 1).flatMap(({ step }) => (step.event === "output" ? [step.text] : []));
}
