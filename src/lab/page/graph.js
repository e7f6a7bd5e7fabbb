// Draws a whole automaton as a tree of its shortest paths, with the other edges faint behind it.

import { reveal, svg } from "./elements.js";

const NODE = { radius: 15, row: 66, margin: 50, letter: 7.3 };
// Trying each curve against all that is drawn is too slow for more states than this.
const MOST_ROUTED = 60;

// Each state hangs from the first that reaches it. Its first child shares its row.
function treeLayout(states) {
  const children = new Map([[0, []]]);
  for (const [state, found] of children) {
    for (const [target] of states[state].exits) {
      if (children.has(target)) continue;
      children.set(target, []);
      found.push(target);
    }
  }
  const places = [];
  const pending = [{ state: 0, column: 0 }];
  for (let row = 0; pending.length > 0; ) {
    const { state, column, parent } = pending.pop();
    places[state] = { column, y: NODE.margin + row * NODE.row, parent };
    pending.push(...children.get(state).map((child) => ({ state: child, column: column + 1, parent: state })).reverse());
    if (children.get(state).length === 0) row++;
  }
  // A column is only as wide as its labels need, so that the ε edges of an NFA take little room.
  const widths = [];
  places.forEach(({ column }, id) => {
    const { accepts, exits } = states[id];
    const labels = exits.filter(([to]) => to === id || places[to].parent === id).map(([, bytes]) => textWidth(shortLabel(bytes)) + 68);
    widths[column] = Math.max(widths[column] ?? 0, textWidth(accepts ?? "") + 24, ...labels);
  });
  const lefts = [NODE.margin];
  for (const width of widths) lefts.push(lefts.at(-1) + Math.ceil(width));
  for (const place of places) place.x = lefts[place.column];
  return { places, width: lefts.at(-1) + NODE.radius, height: Math.max(...places.map(({ y }) => y)) + NODE.margin };
}

function shortLabel(bytes) {
  if (bytes.length > 14) return `${bytes.slice(0, 13)}…`;
  return /^[!-~]$/.test(bytes) ? `'${bytes}'` : bytes;
}

const textWidth = (text) => text.length * NODE.letter;
const boxAround = ({ x, y }, across, down = across) => ({ left: x - across, right: x + across, top: y - down, bottom: y + down });
const textBox = ({ x, y }, text) => boxAround({ x, y: y - 4 }, textWidth(text) / 2 + 2, 8);
const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

// A route is a path `d`, the middle of its label, and boxes that cover its line.
function treeRoute(from, to) {
  const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  const line = [boxAround({ x: from.x, y: middle.y }, 2, middle.y - from.y), boxAround({ x: middle.x, y: to.y }, middle.x - from.x, 2)];
  return { d: `M${from.x} ${from.y} V${to.y} H${to.x - NODE.radius}`, label: { x: middle.x, y: to.y - 5 }, line };
}

function loopRoute({ x, y }, text) {
  return { d: `M${x - 7} ${y - 13} c-8 -20 22 -20 14 0`, label: { x: x + 14 + textWidth(text) / 2, y: y - 19 }, line: [boxAround({ x, y: y - 22 }, 9)] };
}

// It has `spots` too, where else the label could go.
function curvedRoute(from, to, bulge) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  // With a positive `bulge` it bends away from the row that it starts in.
  const side = (to.y > from.y && to.x < from.x ? -bulge : bulge) / length;
  const bend = { x: (from.x + to.x) / 2 - side * (to.y - from.y), y: (from.y + to.y) / 2 + side * (to.x - from.x) };
  const share = NODE.radius / Math.hypot(bend.x - to.x, bend.y - to.y);
  const end = { x: to.x + (bend.x - to.x) * share, y: to.y + (bend.y - to.y) * share };
  const along = (t, axis) => (1 - t) ** 2 * from[axis] + 2 * t * (1 - t) * bend[axis] + t ** 2 * end[axis];
  const at = (t) => ({ x: along(t, "x"), y: along(t, "y") });
  const line = Array.from({ length: 40 }, (_, step) => boxAround(at(step / 40), 2));
  const spots = [0.55, 0.45, 0.65, 0.35, 0.75, 0.25].map(at).map(({ x, y }) => ({ x, y: y + 3 }));
  return { d: `M${from.x} ${from.y} Q${bend.x} ${bend.y} ${end.x} ${end.y}`, label: spots[0], line, spots };
}

// Of some curves, and some spots on each for the label, the one that runs into the least.
function clearestRoute({ from, to, text }, { places, width, height }, texts, lines) {
  const hits = (boxes, others) => others.filter((other) => boxes.some((box) => overlap(box, other))).length;
  const circles = (some) => some.map((place) => boxAround(place, NODE.radius + 2));
  const [all, passed] = [circles(places), circles(places.filter((place) => place !== from && place !== to))];
  const isOutside = ({ left, right, top, bottom }) => left < 0 || top < 8 || right > width || bottom > height - 8;
  let best;
  // Within a row or a column, a straight line would hide behind the tree.
  const straight = from.x !== to.x && from.y !== to.y ? [0] : [];
  for (const bulge of [60, -60, 35, -35, ...straight, 90, -90, 130, -130, 180, -180, 240, -240]) {
    const route = curvedRoute(from, to, bulge);
    const ofLine = 100 * route.line.some(isOutside) + 20 * hits(route.line, passed) + 5 * hits(route.line, texts);
    for (const label of route.spots) {
      const box = [textBox(label, text)];
      const cost = ofLine + 20 * (hits(box, all) + hits(box, texts)) + 3 * Math.min(1, hits(box, lines));
      if (!best || cost < best.cost) best = { ...route, label, cost };
      if (cost === 0) return best;
    }
  }
  return best;
}

// The edges of each state. Those outside the tree are routed last, around the rest.
function routeEdges(states, layout) {
  const { places } = layout;
  const edges = states.map(({ exits }, id) =>
    exits.map(([to, bytes]) => ({ from: places[id], to: places[to], bytes, text: shortLabel(bytes), isCross: to !== id && places[to].parent !== id })),
  );
  const nameBox = ({ x, y }, name) => textBox({ x: x + NODE.radius - 4 + textWidth(name) / 2, y: y + 24 }, name);
  const texts = states.flatMap(({ accepts }, id) => (accepts ? [nameBox(places[id], accepts)] : []));
  const lines = [];
  const isRouted = states.length <= MOST_ROUTED;
  for (const edge of edges.flat().sort((a, b) => a.isCross - b.isCross)) {
    const { from, to, text, isCross } = edge;
    let route;
    if (isCross) route = isRouted ? clearestRoute(edge, layout, texts, lines) : curvedRoute(from, to, 60);
    else route = from === to ? loopRoute(to, text) : treeRoute(from, to);
    Object.assign(edge, { d: route.d, label: route.label });
    if (!isRouted) continue;
    texts.push(textBox(route.label, text));
    lines.push(...route.line);
  }
  return edges;
}

function graphEdge({ d, label, text, bytes, isCross }) {
  const parts = [svg("title", {}, bytes), svg("path", { d }), svg("text", { ...label, "text-anchor": "middle" }, text)];
  return svg("g", { class: isCross ? "edge cross" : "edge" }, ...parts);
}

// Returns a function that lights some of the states, and the edges that leave them.
export function drawGraph(element, states) {
  const layout = treeLayout(states);
  const { places, width, height } = layout;
  const routes = routeEdges(states, layout);
  const [edges, nodes] = [svg("g", {}), svg("g", {})];
  const parts = states.map(({ accepts }, id) => {
    const { x, y } = places[id];
    const leaving = svg("g", {}, ...routes[id].map(graphEdge));
    const node = svg("g", { class: "state" }, svg("circle", { cx: x, cy: y, r: NODE.radius }), svg("text", { x, y: y + 4 }, id));
    if (accepts) {
      node.append(svg("circle", { cx: x, cy: y, r: NODE.radius - 3, class: "inner" }), svg("text", { x: x + NODE.radius - 4, y: y + 24, class: "accepts" }, accepts));
    }
    node.onpointerenter = node.onpointerleave = (event) => leaving.classList.toggle("pointed", event.type === "pointerenter");
    edges.append(leaving);
    nodes.append(node);
    return [leaving, node];
  });
  element.replaceChildren(edges, nodes);
  element.classList.toggle("crowded", states.length > 30);
  element.setAttribute("width", width);
  element.setAttribute("height", height);
  return (lit) => {
    parts.forEach((both, id) => both.forEach((it) => it.classList.toggle("current", lit.includes(id))));
    if (lit.length === 0) return;
    const [box, { x, y }] = [element.parentElement, places[lit[0]]];
    reveal(box, { offsetTop: y, offsetHeight: 0 });
    if (Math.abs(x - box.scrollLeft - box.clientWidth / 2) > box.clientWidth / 2 - NODE.margin) box.scrollLeft = x - box.clientWidth / 2;
  };
}
