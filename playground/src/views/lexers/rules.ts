// The box in which the token rules are edited, and what is wrong with them.

import type { Diagnostic, Lab, Language } from "../../engine/protocol";
import { button, html, withCode } from "../shared/elements";
import { lineAt } from "../shared/ranges";
import type { Host, Program } from "../view";

const MOST_PROBLEMS = 10;

export class RulesEditor {
  readonly element: HTMLElement;
  private readonly summary = html("summary");
  private readonly box = html("textarea", {
    "aria-label": "Token rules",
    rows: 12,
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  });
  private readonly problems = html("ol", { class: "lexers-problems", "aria-live": "polite" });
  private readonly notes = html("p", { class: "view-hint" });
  private builtIn?: { language: Language; text: string };

  constructor(private readonly host: Host) {
    this.box.oninput = () => { host.setRules(this.box.value); };
    const restore = button("Use the language's rules", () => { host.setRules(null); });
    const hint = html("span", { class: "view-hint" }, "An enum for logos. Only this view uses it.");
    const details = html("details", {}, this.summary, this.box, html("div", { class: "view-buttons" }, restore, hint), this.notes);
    details.open = host.program().rules !== null;
    this.element = html("div", { class: "lexers-rules" }, details, this.problems);
  }

  async follow({ language }: Program): Promise<void> {
    if (this.builtIn?.language !== language) {
      this.builtIn = { language, ...(await this.host.engine.ask("rules", { language })) };
    }
    // They are read after the wait, so that nothing typed meanwhile is lost.
    const { rules } = this.host.program();
    const text = rules ?? this.builtIn.text;
    if (this.box.value !== text) this.box.value = text;
    this.summary.textContent = rules === null ? "Edit the token rules" : "Your token rules";
  }

  showProblems({ diagnostics, notes }: Lab): void {
    this.problems.replaceChildren(...diagnostics.slice(0, MOST_PROBLEMS).map((it) => this.problem(it)));
    this.notes.replaceChildren(...withCode(notes.join(" ")));
  }

  private problem({ severity, title, label, help, start, end }: Diagnostic): HTMLElement {
    const line = lineAt(this.box.value, start);
    const select = button(`Line ${line}`, () => {
      this.element.querySelector("details")?.setAttribute("open", "");
      this.box.focus();
      this.box.setSelectionRange(start, end);
      this.box.scrollTop = (line - 3) * parseFloat(getComputedStyle(this.box).lineHeight);
    });
    const more = [label, help].filter(Boolean).join("; ");
    return html("li", {}, select, html("p", {}, html("strong", { class: severity }, ...withCode(title)), " ", ...withCode(more)));
  }
}
