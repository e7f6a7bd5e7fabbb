// Draws a whole automaton as a tree of its shortest paths, with the other edges faint behind it.

const NODE = { radius: 15, column: 160, row: 58, margin: 50 };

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
    places[state] = { x: NODE.margin + column * NODE.column, y: NODE.margin + row * NODE.row, parent };
    pending.push(...children.get(state).map((child) => ({ state: child, column: column + 1, parent: state })).reverse());
    if (children.get(state).length === 0) row++;
  }
  return places;
}

function shortLabel(bytes) {
  if (bytes.length > 14) return `${bytes.slice(0, 13)}…`;
  return /^[!-~]$/.test(bytes) ? `'${bytes}'` : bytes;
}

function graphEdge(from, to, bytes, isInTree) {
  const { radius } = NODE;
  let d, x, y;
  if (isInTree) {
    [d, x, y] = [`M${from.x} ${from.y} V${to.y} H${to.x - radius}`, (from.x + to.x) / 2, to.y - 5];
  } else if (from === to) {
    [d, x, y] = [`M${to.x - 7} ${to.y - 13} c-8 -20 22 -20 14 0`, to.x + 14, to.y - 19];
  } else {
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    // It bends away from the row that it starts in.
    const bulge = (to.y > from.y && to.x < from.x ? -60 : 60) / length;
    const bend = { x: (from.x + to.x) / 2 - bulge * (to.y - from.y), y: (from.y + to.y) / 2 + bulge * (to.x - from.x) };
    const share = radius / Math.hypot(bend.x - to.x, bend.y - to.y);
    d = `M${from.x} ${from.y} Q${bend.x} ${bend.y} ${to.x + (bend.x - to.x) * share} ${to.y + (bend.y - to.y) * share}`;
    [x, y] = [(from.x + to.x) / 4 + bend.x / 2, (from.y + to.y) / 4 + bend.y / 2];
  }
  const label = svg("text", { x, y, "text-anchor": from === to ? "start" : "middle" }, shortLabel(bytes));
  return svg("g", { class: isInTree || from === to ? "edge" : "edge cross" }, svg("title", {}, bytes), svg("path", { d }), label);
}

// Returns a function that lights some of the states, and the edges that leave them.
function drawGraph(element, states) {
  const places = treeLayout(states);
  const [edges, nodes] = [svg("g", {}), svg("g", {})];
  const parts = states.map(({ accepts, exits }, id) => {
    const { x, y } = places[id];
    const leaving = svg("g", {}, ...exits.map(([to, bytes]) => graphEdge(places[id], places[to], bytes, places[to].parent === id)));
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
  element.setAttribute("width", Math.max(...places.map(({ x }) => x)) + NODE.column + NODE.margin);
  element.setAttribute("height", Math.max(...places.map(({ y }) => y)) + NODE.margin);
  return (lit) => {
    parts.forEach((both, id) => both.forEach((it) => it.classList.toggle("current", lit.includes(id))));
    if (lit.length > 0) reveal(element.parentElement, { offsetTop: places[lit[0]].y, offsetHeight: 0 });
  };
}
