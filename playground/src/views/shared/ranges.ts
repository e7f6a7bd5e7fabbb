import type { Range } from "../../engine/protocol";
import type { Host } from "../view";

/** An empty range, such as the place of a repair, is shown by the character after it. */
export function light(host: Host, range: Range | undefined): void {
  if (!range) {
    host.light(null);
    return;
  }
  const [next = ""] = host.program().text.slice(range.start, range.start + 2);
  host.light({ from: range.start, to: Math.max(range.end, range.start + next.length) });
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
