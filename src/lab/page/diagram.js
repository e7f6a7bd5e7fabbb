// Draws the part of the automaton that one token touches, in rows that wind left and right.

import { svg } from "./elements.js";

const BOX = { width: 104, height: 46 };
const CELL = { width: 160, height: 118, top: 66 };

function arrowhead(id) {
  const size = { viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 5, markerHeight: 5 };
  return svg("marker", { id, orient: "auto", ...size }, svg("path", { d: "M0 0 L10 5 L0 10 z" }));
}

// The curve from one box to another, and the place of its label.
function route(from, to, bends) {
  const [halfWidth, halfHeight] = [BOX.width / 2, BOX.height / 2];
  if (from === to) {
    const [x, y] = [from.x + 24, from.y - halfHeight];
    return { d: `M${x - 12} ${y} C${x - 26} ${y - 30} ${x + 26} ${y - 30} ${x + 12} ${y}`, x: from.x + 8, y: y - 29 };
  }
  if (!bends && from.y === to.y) {
    const side = Math.sign(to.x - from.x) * halfWidth;
    return { d: `M${from.x + side} ${from.y} H${to.x - side}`, x: (from.x + to.x) / 2, y: from.y - 8 };
  }
  if (!bends) {
    const x = from.x - 36;
    return { d: `M${x} ${from.y + halfHeight} V${to.y - halfHeight}`, x: x - 8, y: from.y + halfHeight + 22, anchor: "end" };
  }
  if (from.x === to.x && from.y - to.y === CELL.height) {
    const x = from.x + 40;
    return { d: `M${x} ${from.y - halfHeight} V${to.y + halfHeight}`, x: x - 6, y: from.y - halfHeight - 8, anchor: "end", small: true };
  }
  const [fromY, toY] = [from.y + halfHeight, to.y + halfHeight];
  const [x, low] = [(from.x + to.x) / 2, Math.max(fromY, toY)];
  return { d: `M${from.x} ${fromY} Q${x} ${low + 36} ${to.x + 12} ${toY}`, x, y: low + 32 };
}

function drawEdge(from, to, label, bends, style) {
  const { d, x, y, anchor = "middle", small } = route(from, to, bends);
  const text = svg("text", { x, y, "text-anchor": anchor, "font-size": small ? 11 : 14 }, label.length === 1 ? `'${label}'` : label);
  return svg("g", { class: `edge ${style}` }, svg("path", { d }), text);
}

function drawState({ x, y }, title, accepts, style) {
  const box = (inset, extra) =>
    svg("rect", {
      x: x - BOX.width / 2 + inset, y: y - BOX.height / 2 + inset, rx: 10 - inset,
      width: BOX.width - 2 * inset, height: BOX.height - 2 * inset, ...extra,
    });
  const group = svg("g", { class: `state ${style}` }, box(0));
  if (!accepts) {
    group.append(svg("text", { x, y: y + 5 }, title));
    return group;
  }
  const squeezed = accepts.length > 10 ? { textLength: BOX.width - 14, lengthAdjust: "spacingAndGlyphs" } : {};
  group.append(
    box(3.5, { class: "inner" }),
    svg("text", { x, y: y - 4, "font-size": 12 }, title),
    svg("text", { x, y: y + 13, "font-weight": "bold", ...squeezed }, accepts),
  );
  return group;
}

// `path` is every state of the token's walk, of which the first `taken` edges have been followed.
// `backTo` is the accepting state that the automaton has stepped back to, if it has.
export function drawDiagram(element, states, { path, taken, backTo, labelOfStep }) {
  const order = [...new Set(path)];
  const columns = Math.max(2, Math.floor((element.clientWidth + 16) / CELL.width));
  const place = new Map(order.map((state, index) => {
    const row = Math.floor(index / columns);
    const column = row % 2 ? columns - 1 - (index % columns) : index % columns;
    return [state, { x: BOX.width / 2 + 20 + column * CELL.width, y: CELL.top + row * CELL.height, index }];
  }));
  const parts = [svg("defs", {}, arrowhead("arrow"), arrowhead("arrow-back"))];

  const drawn = new Set();
  path.slice(1).forEach((to, step) => {
    const from = path[step];
    if (drawn.has(`${from}>${to}`)) return;
    drawn.add(`${from}>${to}`);
    const bytes = states[from].exits.find(([target]) => target === to)[1];
    const bends = place.get(to).index !== place.get(from).index + 1;
    // Between two boxes there is room for one short label; the list below has them in full.
    const label = from === to || bends || bytes.length <= 6 ? bytes : labelOfStep(step);
    parts.push(drawEdge(place.get(from), place.get(to), label, bends, step < taken ? "" : "later"));
  });
  if (backTo !== undefined) {
    parts.push(drawEdge(place.get(path[taken]), place.get(backTo), "step back", true, "back"));
  }

  const visited = new Set(path.slice(0, taken + 1));
  for (const state of order) {
    const style = state === (backTo ?? path[taken]) ? "current" : visited.has(state) ? "" : "later";
    const title = state === path[0] ? `start: ${state}` : `state ${state}`;
    parts.push(drawState(place.get(state), title, states[state].accepts, style));
  }
  element.replaceChildren(...parts);
  element.setAttribute("height", CELL.top + (Math.ceil(order.length / columns) - 1) * CELL.height + 64);
}
