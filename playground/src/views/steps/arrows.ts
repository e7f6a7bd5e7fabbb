// The curve of an arrow between boxes that stand in two columns.

import { svg } from "../shared/elements";
import type { Link } from "./boxes";

const HEAD = 7;
/** How far an arrow within one column may swing out beside it. */
const WIDEST_SWING = 30;

/** `origin` is the corner of the picture. An arrow ends at the heading of its box. */
export function drawArrow({ kind, from }: Link, heading: Element, origin: DOMRect): SVGElement {
  const [start, end] = [from.getBoundingClientRect(), heading.getBoundingClientRect()];
  const isAcross = end.left > start.right || end.right < start.left;
  const leaves = kind === "value" ? "right" : "left";
  const arrives = isAcross === (leaves === "right") ? "left" : "right";
  const outwards = { left: -1, right: 1 };

  const [x1, y1] = [start[leaves] - origin.left, start.top + start.height / 2 - origin.top];
  const [tip, y2] = [end[arrives] - origin.left, end.top + end.height / 2 - origin.top];
  const x2 = tip + outwards[arrives] * HEAD;
  const swing = isAcross ? Math.abs(x2 - x1) / 2 : Math.min(WIDEST_SWING, 14 + Math.abs(y2 - y1) / 12);
  const curve = `M${x1} ${y1} C${x1 + outwards[leaves] * swing} ${y1} ${x2 + outwards[arrives] * swing} ${y2} ${x2} ${y2}`;
  return svg(
    "g",
    { class: `scope-arrow ${kind}` },
    svg("path", { d: curve }),
    svg("polygon", { points: `${tip},${y2} ${x2},${y2 - HEAD / 2} ${x2},${y2 + HEAD / 2}` }),
  );
}
