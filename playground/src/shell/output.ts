// The Output tab: what the program prints, then any report, then how the run ended.

import type { Stream } from "../engine";
import type { View } from "../views/view";
import { element } from "./dom";
import { drawReport } from "./report";

/** Like a terminal, the tab keeps only the latest output. Laying out more would stall the page. */
const MAX_CHARACTERS = 50_000;

export class Output implements View {
  readonly id = "output";
  readonly title = "Output";

  private readonly dropped = element("p", "shell-remark");
  private readonly printed = element("div", "shell-printed");
  private readonly report = element("div", "");
  private readonly status = element("p", "shell-remark");
  private panel: HTMLElement | null = null;
  private pieces: { text: string; stream: Stream }[] = [];
  private frame: number | null = null;

  mount(panel: HTMLElement) {
    this.panel = panel;
    this.status.role = "status";
    panel.append(element("div", "shell-output", this.dropped, this.printed, this.report, this.status));
    return { update: () => undefined, followCursor: () => undefined };
  }

  clear(status: string): void {
    this.pieces = [];
    this.dropped.textContent = "";
    this.finish("", status);
  }

  print(text: string, stream: Stream): void {
    const last = this.pieces.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.pieces.push({ text, stream });
    this.frame ??= requestAnimationFrame(() => {
      this.draw();
    });
  }

  finish(report: string, status: string): void {
    this.draw();
    this.report.replaceChildren(drawReport(report));
    this.status.textContent = status;
    // Of several errors, the first matters most.
    this.panel?.scrollTo(0, this.printed.offsetHeight);
  }

  private draw() {
    if (this.frame !== null) cancelAnimationFrame(this.frame);
    this.frame = null;
    this.dropEarliest();
    const { panel } = this;
    const wasAtEnd = panel && panel.scrollTop + panel.clientHeight >= panel.scrollHeight - 40;
    this.printed.replaceChildren(...this.pieces.map(({ text, stream }) => element("span", `shell-${stream}`, text)));
    if (wasAtEnd) panel.scrollTop = panel.scrollHeight;
  }

  private dropEarliest() {
    let excess = this.pieces.reduce((sum, { text }) => sum + text.length, 0) - MAX_CHARACTERS;
    if (excess <= 0) return;
    for (const piece of this.pieces) {
      const { length } = piece.text;
      piece.text = piece.text.slice(Math.max(excess, 0));
      excess -= length;
    }
    this.pieces = this.pieces.filter(({ text }) => text);
    this.dropped.textContent = "Earlier output is not shown.";
  }
}
