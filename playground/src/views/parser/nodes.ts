// The nodes of a tree as a list in which children come before their parent, as the parser makes them.

import type { ParserStep, Range, Tree } from "../../engine/protocol";

export interface TreeNode extends Range {
  id: number;
  kind: string;
  text: string | null;
  children: { role: string | null; id: number }[];
}

/** The nodes that exist after the step at `position`. Parsing again starts from none. */
export function nodesMade(steps: ParserStep[], position: number): TreeNode[] {
  const past = steps.slice(0, position + 1);
  return past.slice(past.findLastIndex((it) => it.event === "again") + 1).filter((it) => it.event === "node");
}

export function nodesOf(tree: Tree): TreeNode[] {
  const nodes: TreeNode[] = [];
  function add(node: Tree): number {
    const children = node.children.map((child) => ({ role: child.role, id: add(child) }));
    return nodes.push({ ...node, children, id: nodes.length }) - 1;
  }
  add(tree);
  return nodes;
}
