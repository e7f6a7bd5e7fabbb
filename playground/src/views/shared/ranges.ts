import type { Range } from "../../engine/protocol";
import type { Host } from "../view";

export function light(host: Host, range: Range | null | undefined): void {
  host.light(range ? { from: range.start, to: range.end } : null);
}

/** The shortest of the ranges that touch `offset`. */
export function innermost<R extends Range>(ranges: R[], offset: number): R | undefined {
  // Between two names, the cursor belongs to the one that starts there.
  const size = ({ start, end }: R) => end - start + (offset === end ? 1.5 : 0);
  const touching = ranges.filter(({ start, end }) => start <= offset && offset <= end);
  return touching.sort((a, b) => size(a) - size(b)).at(0);
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}
