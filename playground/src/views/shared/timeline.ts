// Buttons and a slider that move along a list of steps.

import { button, html } from "./elements";

export interface Move {
  label: string;
  /** Where it leads. Past an end means that end. */
  to: (position: number) => number;
}

export class Timeline {
  readonly element: HTMLElement;
  /** Lies under the slider, for marks along it. */
  private readonly marks = html("div", { class: "timeline-marks" });
  private readonly slider = html("input", { type: "range", min: 0, "aria-label": "Timeline" });
  private readonly count = html("span", { class: "timeline-count" });
  private readonly buttons = new Map<Move, HTMLButtonElement>();
  private last = 0;
  position = 0;

  /** `onMove` hears only of the user's moves. */
  constructor(
    moves: Move[],
    private readonly onMove: () => void,
  ) {
    const start = { label: "Start", to: () => 0 };
    const end = { label: "End", to: () => Infinity };
    for (const move of [start, ...moves, end]) {
      this.buttons.set(move, button(move.label, () => { this.move(move.to(this.position)); }));
    }
    const row = html("div", { class: "view-buttons" }, ...this.buttons.values());
    row.onkeydown = (event) => { this.takeArrow(event); };
    this.slider.oninput = () => { this.move(this.slider.valueAsNumber); };
    const track = html("div", { class: "timeline-track" }, this.slider, this.marks);
    this.element = html("div", { class: "timeline" }, row, track, this.count);
  }

  get isAtEnd(): boolean {
    return this.position === this.last;
  }

  setLength(length: number): void {
    this.last = Math.max(0, length - 1);
    this.slider.max = String(this.last);
    this.mark([]);
  }

  place(position: number): void {
    this.position = this.within(position);
    this.slider.valueAsNumber = this.position;
    this.slider.ariaValueText = this.count.textContent = `${this.position + 1} of ${this.last + 1}`;
    // A disabled button would drop the focus.
    for (const [move, element] of this.buttons) {
      element.ariaDisabled = String(this.within(move.to(this.position)) === this.position);
    }
  }

  move(position: number): void {
    this.place(position);
    this.onMove();
  }

  focus(label: string): void {
    for (const [move, element] of this.buttons) if (move.label === label) element.focus();
  }

  mark(positions: number[]): void {
    const percents = new Set(positions.map((it) => Math.round((400 * it) / Math.max(1, this.last)) / 4));
    this.marks.replaceChildren(
      ...Array.from(percents, (percent) => {
        const tick = html("i");
        tick.style.left = `${percent}%`;
        return tick;
      }),
    );
  }

  private within(position: number): number {
    return Math.min(Math.max(position, 0), this.last);
  }

  private takeArrow(event: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (by === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.move(this.position + by);
  }
}

/** The first position after `position` whose step is wanted, or else one past the end. */
export function nextWhere<Step>(steps: Step[], position: number, isWanted: (step: Step) => boolean): number {
  let next = position + 1;
  while (next < steps.length && !isWanted(steps[next])) next++;
  return next;
}
