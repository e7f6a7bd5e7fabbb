// One picture of the run: environments on the left, objects on the right, and arrows over both.

import type { Picture, Range } from "../../engine/protocol";
import { html, reveal, scroller, svg } from "../shared/elements";
import { innermost } from "../shared/ranges";
import { drawArrow } from "./arrows";
import { type Box, environmentBoxes, objectBoxes } from "./boxes";

const LEAST_SCALE = 0.4;

export class ScopesDrawing {
  readonly element: HTMLElement;
  private readonly environments = html("div", { class: "scope-column" });
  private readonly objects = html("div", { class: "scope-column" });
  private readonly arrows = svg("svg", { "aria-hidden": "true" });
  private readonly sheet = html("div", { class: "scopes" }, this.environments, this.objects, this.arrows);
  private mustFit = false;
  private boxes: Box[] = [];
  private pointedAt?: Box;

  constructor(private readonly onPick: (source: Range) => void) {
    this.element = scroller("view-canvas", "Scopes and objects", this.sheet);
    new ResizeObserver(() => { this.drawArrows(); }).observe(this.sheet);
  }

  show(picture: Picture, before: Picture): void {
    const [environments, objects] = [environmentBoxes(picture, before), objectBoxes(picture, before)];
    const notes = (isShown: boolean, text: string) => (isShown ? [html("p", { class: "view-hint" }, text)] : []);
    this.environments.replaceChildren(
      html("h3", {}, "Frames and scopes"),
      ...environments.map((it) => it.element),
      ...notes(environments.length === 0, "No variables yet."),
      ...notes(picture.partial, "Older calls and further objects are left out."),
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
    this.scale();
    this.pointAt(undefined);
    const news = this.element.querySelector(".changed") ?? this.element.querySelector(".now");
    if (news) reveal(this.element, news);
  }

  setFitting(mustFit: boolean): void {
    this.mustFit = mustFit;
    this.scale();
  }

  /** Marks the boxes that were made by the code at `offset`. */
  markBoxesAt(offset: number): void {
    const code = innermost(this.boxes.flatMap((it) => it.source ?? []), offset);
    for (const { element, source } of this.boxes) {
      element.classList.toggle("at-cursor", code !== undefined && source?.start === code.start && source.end === code.end);
    }
  }

  /** Borders do not shrink, and lines wrap anew, so the scale is found by trying. */
  private scale(): void {
    for (let scale = 1; scale >= LEAST_SCALE; scale *= 0.92) {
      this.sheet.style.setProperty("--scale", String(scale));
      if (!this.mustFit || this.sheet.offsetHeight <= this.element.clientHeight) return;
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
