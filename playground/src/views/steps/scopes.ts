// One picture of the run: environments on the left, objects on the right, and arrows over both.

import type { Picture, Range } from "../../engine/protocol";
import { html, reveal, scroller, svg } from "../shared/elements";
import { innermost } from "../shared/ranges";
import { drawArrow } from "./arrows";
import { type Box, environmentBoxes, objectBoxes } from "./boxes";

export class ScopesDrawing {
  readonly element: HTMLElement;
  private readonly environments = html("div", { class: "scope-column" });
  private readonly objects = html("div", { class: "scope-column" });
  private readonly arrows = svg("svg", { "aria-hidden": "true" });
  private boxes: Box[] = [];
  private pointedAt?: Box;

  constructor(private readonly onPick: (source: Range) => void) {
    const sheet = html("div", { class: "scopes" }, this.environments, this.objects, this.arrows);
    this.element = scroller("view-canvas", "Scopes and objects", sheet);
    new ResizeObserver(() => { this.drawArrows(); }).observe(sheet);
  }

  show(picture: Picture, before: Picture): void {
    const [environments, objects] = [environmentBoxes(picture, before), objectBoxes(picture, before)];
    const notes = (isShown: boolean, text: string) => (isShown ? [html("p", { class: "view-hint" }, text)] : []);
    this.environments.replaceChildren(
      html("h3", {}, "Frames and scopes"),
      ...environments.map((it) => it.element),
      ...notes(environments.length === 0, "No variables yet."),
      ...notes(picture.partial, "There is more than there is room to draw."),
    );
    this.objects.replaceChildren(html("h3", {}, "Objects"), ...objects.map((it) => it.element));
    this.boxes = [...environments, ...objects];
    for (const box of this.boxes) {
      const { element, source } = box;
      element.onpointerenter = () => { this.pointAt(box); };
      element.onpointerleave = () => { this.pointAt(undefined); };
      element.onclick = () => {
        this.pointAt(box);
        if (source) this.onPick(source);
      };
    }
    this.pointAt(undefined);
    const news = this.element.querySelector(".changed") ?? this.element.querySelector(".now");
    if (news) reveal(this.element, news);
  }

  /** Marks the boxes that were made by the code at `offset`. */
  markBoxesAt(offset: number): void {
    const code = innermost(this.boxes.flatMap((it) => it.source ?? []), offset);
    for (const { element, source } of this.boxes) {
      element.classList.toggle("at-cursor", code !== undefined && source?.start === code.start && source.end === code.end);
    }
  }

  private pointAt(box: Box | undefined): void {
    this.pointedAt = box;
    this.drawArrows();
  }

  private drawArrows(): void {
    const origin = this.arrows.getBoundingClientRect();
    const arrows = this.boxes.flatMap((box) =>
      box.links.flatMap((link) => {
        const target = this.boxes.find((it) => it.name === link.to);
        if (!target?.element.firstElementChild) return [];
        const arrow = drawArrow(link, target.element.firstElementChild, origin);
        arrow.classList.toggle("faded", this.pointedAt !== undefined && ![box, target].includes(this.pointedAt));
        return [arrow];
      }),
    );
    this.arrows.replaceChildren(...arrows);
  }
}
