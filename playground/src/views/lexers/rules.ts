// The box in which the token rules are edited, and what is wrong with them.

import type { Diagnostic, Lab, Language } from "../../engine/protocol";
import { button, html, withCode } from "../shared/elements";
import { lineAt } from "../shared/ranges";
import type { Host, Program } from "../view";

const MOST_PROBLEMS = 10;

export class RulesEditor {
  readonly element: HTMLDetailsElement;
  private readonly summary = html("summary");
  private readonly box = html("textarea", {
    "aria-label": "Token rules",
    rows: 10,
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    autocomplete: "off",
  });
  readonly problems = html("ol", { class: "lexers-problems", "aria-live": "polite" });
  private readonly enums = html("select");
  readonly chooser = html("label", { class: "lexers-enums", hidden: "" }, "Enum ", this.enums);
  private readonly swap = button("", () => { this.swapRules(); });
  /** The user's rules, while the language's are in use. */
  private setAside: string | null = null;
  private builtIn?: { language: Language; text: string };

  constructor(private readonly host: Host) {
    this.box.oninput = () => { host.setRules(this.box.value); };
    this.enums.onchange = () => { host.chooseEnum(this.enums.value); };
    const hint = html("span", { class: "view-hint" }, "An enum for logos. Only the Lexers tab uses it.");
    const buttons = html("div", { class: "view-buttons" }, this.swap, hint);
    this.element = html("details", { class: "lexers-rules" }, this.summary, this.box, buttons);
  }

  async follow({ language }: Program): Promise<void> {
    if (this.builtIn?.language !== language) {
      this.builtIn = { language, ...(await this.host.engine.ask("rules", { language })) };
    }
    // They are read after the wait, so that nothing typed meanwhile is lost.
    const { rules } = this.host.program();
    const text = rules ?? this.builtIn.text;
    if (this.box.value !== text) {
      this.box.value = text;
      this.element.open ||= rules !== null;
    }
    this.swap.textContent = rules === null ? "Back to your rules" : "Use the language's rules";
    this.swap.hidden = (rules ?? this.setAside) === null;
    this.summary.textContent = rules === null ? "Edit the token rules" : "Your token rules";
  }

  show({ diagnostics, enums }: Lab): void {
    this.problems.replaceChildren(...diagnostics.slice(0, MOST_PROBLEMS).map((it) => this.problem(it)));
    const chosen = this.host.program().enum;
    this.enums.replaceChildren(...enums.map((name) => new Option(name, name, false, name === chosen)));
    this.chooser.hidden = enums.length < 2;
  }

  private swapRules(): void {
    const { rules } = this.host.program();
    this.host.setRules(rules === null ? this.setAside : null);
    this.setAside = rules;
  }

  private problem({ severity, title, label, help, start, end }: Diagnostic): HTMLElement {
    const line = lineAt(this.box.value, start);
    const select = button(`Line ${line}`, () => {
      this.element.open = true;
      this.box.focus();
      this.box.setSelectionRange(start, end);
      this.box.scrollTop = (line - 3) * parseFloat(getComputedStyle(this.box).lineHeight);
    });
    const more = [label, help].filter(Boolean).join("; ");
    return html("li", {}, select, html("p", {}, html("strong", { class: severity }, ...withCode(title)), " ", ...withCode(more)));
  }
}
