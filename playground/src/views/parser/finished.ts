// A finished tree: Monkey's, before or after its macros are expanded.

import type { Reply } from "../../engine/protocol";
import { html } from "../shared/elements";
import { innermost, light } from "../shared/ranges";
import { reportBox } from "../shared/report";
import type { Host } from "../view";
import { TreeDrawing } from "./drawing";
import { nodesOf, type TreeNode } from "./nodes";

export class FinishedTree {
  readonly element: HTMLElement;
  private readonly report = reportBox();
  private readonly drawing: TreeDrawing;
  private nodes: TreeNode[] = [];

  constructor(host: Host) {
    this.drawing = new TreeDrawing((node) => { light(host, node); });
    this.element = html("div", { class: "view-column" }, this.report.element, this.drawing.element);
  }

  show({ tree, report }: Reply<"tree">): void {
    this.nodes = tree ? nodesOf(tree) : [];
    this.report.show(report);
    this.drawing.element.hidden = !tree;
    this.drawing.show(this.nodes, this.nodes.at(-1));
  }

  showNodeAt(offset: number): void {
    this.drawing.pick(innermost(this.nodes, offset));
  }
}
