// Places trees side by side, each parent above the middle of its children, with subtrees as
// close together as their outlines allow.

const GAP = 10;

export interface Shape {
  width: number;
  children: Shape[];
}

export interface Place {
  /** Of its middle. */
  x: number;
  depth: number;
}

/** How far a subtree reaches to each side of its root, at each depth. */
type Outline = { left: number; right: number }[];

/** Puts outlines in a row. Returns the offset of each, and the outline of them all. */
function pack(outlines: Outline[]): { offsets: number[]; all: Outline } {
  const all: Outline = [];
  const offsets = outlines.map((outline) => {
    const needs = outline.slice(0, all.length).map(({ left }, depth) => all[depth].right + GAP - left);
    const offset = Math.max(0, ...needs);
    outline.forEach(({ left, right }, depth) => {
      all[depth] = { left: all.at(depth)?.left ?? left + offset, right: right + offset };
    });
    return offset;
  });
  return { offsets, all };
}

export function layOut(roots: Shape[]): { places: Map<Shape, Place>; width: number; depths: number } {
  const fromParent = new Map<Shape, number>();

  function outlineOfRow(shapes: Shape[]): Outline {
    const { offsets, all } = pack(shapes.map((it) => [{ left: -it.width / 2, right: it.width / 2 }, ...outlineOfRow(it.children)]));
    const middle = (offsets.at(-1) ?? 0) / 2;
    shapes.forEach((shape, index) => fromParent.set(shape, offsets[index] - middle));
    return all.map(({ left, right }) => ({ left: left - middle, right: right - middle }));
  }

  const places = new Map<Shape, Place>();
  function place(shapes: Shape[], parentX: number, depth: number): void {
    for (const shape of shapes) {
      const x = parentX + (fromParent.get(shape) ?? 0);
      places.set(shape, { x, depth });
      place(shape.children, x, depth + 1);
    }
  }

  const outline = outlineOfRow(roots);
  const left = Math.min(0, ...outline.map((it) => it.left));
  place(roots, -left, 0);
  return { places, width: Math.max(0, ...outline.map((it) => it.right)) - left, depths: outline.length };
}
