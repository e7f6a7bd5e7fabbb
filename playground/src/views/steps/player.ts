// Replays a recorded run, forwards and back.

import type { Range, Reply, TraceStep } from "../../engine/protocol";
import { html, shortened, withCode } from "../shared/elements";
import { fitSwitch } from "../shared/fit";
import { light, lineAt } from "../shared/ranges";
import { reportBox } from "../shared/report";
import { Timeline } from "../shared/timeline";
import type { Host } from "../view";
import { arrivals, callsAt, type Moment, momentsOf, outputAt, stepOver } from "./moments";
import { ScopesDrawing } from "./scopes";

const MOST_CALLS = 6;

function captionOf(step: TraceStep): string {
  if (step.event === "stopped") return "The recording ends here, at its limit. Run takes the program to its end.";
  return `Line ${step.line}: ${step.event === "scopes" ? "the block ends" : step.caption}`;
}

export class Player {
  readonly element: HTMLElement;
  private moments: Moment[] = [];
  private report = "";
  private failure: Range | null = null;
  private readonly timeline: Timeline;
  private readonly scopes: ScopesDrawing;
  private readonly line = html("input", { type: "number", min: 1, value: 1, required: "", "aria-label": "Line to run to" });
  private readonly visits = html("span", { class: "view-hint", "aria-live": "polite" });
  private readonly caption = html("p", { class: "view-caption", "aria-live": "polite" });
  private readonly calls = html("p", { class: "steps-calls" });
  private readonly output = html("pre", { class: "steps-output", tabindex: 0, role: "group", "aria-label": "Output so far" });
  private readonly errors = reportBox();
  private readonly replay: HTMLElement;

  constructor(private readonly host: Host) {
    const moves = [
      { label: "Back", to: (at: number) => at - 1 },
      { label: "Step", to: (at: number) => at + 1 },
      { label: "Step over", to: (at: number) => stepOver(this.moments, at) },
    ];
    this.timeline = new Timeline(moves, () => {
      this.draw();
      this.lightStep();
    });
    this.scopes = new ScopesDrawing((source) => { light(host, source); });
    const fit = fitSwitch((mustFit) => { this.scopes.setFitting(mustFit); });
    const toLine = html("form", { class: "view-buttons steps-line" }, html("button", {}, "Run to line"), this.line, this.visits, fit);
    toLine.onsubmit = (event) => {
      event.preventDefault();
      this.runToLine();
    };
    this.line.oninput = () => this.markArrivals();
    const parts = [this.timeline.element, toLine, this.caption, this.calls, this.scopes.element, this.output];
    this.replay = html("div", { class: "view-column" }, ...parts);
    this.element = html("div", { class: "view-column" }, this.replay, this.errors.element);
  }

  show({ steps, report, failure }: Reply<"trace">): void {
    this.failure = failure;
    this.moments = momentsOf(steps);
    this.report = report || (steps.length === 0 ? "The program has no steps." : "");
    this.replay.hidden = steps.length === 0;
    this.timeline.setLength(this.moments.length);
    // A half-typed program has no steps, and must not lose the place.
    const { position } = this.timeline;
    if (steps.length > 0) this.timeline.place(position < this.moments.length ? position : 0);
    this.followCursor(this.host.cursor().from);
    this.draw();
  }

  /** Goes to the first step, with the focus where the keys move on from it. */
  start(): void {
    this.timeline.move(0);
    this.timeline.focus("Step");
  }

  followCursor(offset: number): void {
    this.line.valueAsNumber = lineAt(this.host.program().text.trimEnd(), offset);
    this.markArrivals();
    this.scopes.markBoxesAt(offset);
  }

  lightStep(): void {
    const { position, isAtEnd } = this.timeline;
    light(this.host, (isAtEnd ? this.failure : null) ?? this.moments.at(position)?.step);
  }

  private markArrivals(): number[] {
    const positions = arrivals(this.moments, this.line.valueAsNumber);
    this.timeline.mark(positions);
    const visits = ["not reached", "reached once"].at(positions.length) ?? `reached ${positions.length} times`;
    const isCut = this.moments.at(-1)?.step.event === "stopped";
    this.visits.textContent = isCut ? `${visits} before the recording ends` : visits;
    return positions;
  }

  /** After the last arrival it comes round to the first. */
  private runToLine(): void {
    const positions = this.markArrivals();
    const next = positions.find((it) => it > this.timeline.position) ?? positions.at(0);
    if (next !== undefined) this.timeline.move(next);
  }

  private draw(): void {
    const { position, isAtEnd } = this.timeline;
    const moment = this.moments.at(position);
    this.errors.show(isAtEnd || !moment ? this.report : "");
    if (!moment) return;
    this.caption.replaceChildren(...withCode(captionOf(moment.step)));

    const calls = callsAt(this.moments, position);
    const shown = calls.slice(-MOST_CALLS).map((it) => shortened(it, 30));
    const outer = calls.length > shown.length ? [`${calls.length - shown.length} more`] : [];
    this.calls.textContent = ["top level", ...outer, ...shown].join(" › ");

    const output = outputAt(this.moments, position);
    this.output.textContent = output.join("\n");
    this.output.hidden = !this.moments.some(({ step }) => step.event === "output");
    this.output.scrollTop = this.output.scrollHeight;
    this.scopes.show(moment.picture, this.moments[Math.max(0, position - 1)].picture);
  }
}
