// Errors and warnings with their fixes: as underlines, and as a list that a finger or a keyboard can reach.

import type { Diagnostic as Underline } from "@codemirror/lint";
import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "../../engine";
import { byId, element, prose } from "../dom";
import { LANGUAGE_TITLES } from "../workspace";
import { sameProgram, setLanguage } from "./program";

const MAX_LISTED = 50;

type Fix = NonNullable<Diagnostic["fix"]>;

export class Problems {
  private readonly analysed: EditorState;

  constructor(
    private readonly view: EditorView,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.analysed = view.state;
  }

  underlines(): Underline[] {
    return this.diagnostics.map((diagnostic) => ({
      from: diagnostic.start,
      to: diagnostic.end,
      severity: diagnostic.severity,
      message: diagnostic.title,
      renderMessage: () => this.explanation(diagnostic),
    }));
  }

  /** `failure` says why the text was not checked. */
  list(failure?: string): void {
    const rows = this.diagnostics.slice(0, MAX_LISTED).map((diagnostic) => this.row(diagnostic));
    const unlisted = this.diagnostics.length - rows.length;
    if (unlisted) rows.push(element("li", "", `And ${unlisted} more.`));
    if (failure) rows.push(element("li", "", failure));
    byId("problems").replaceChildren(...rows);
  }

  private explanation(diagnostic: Diagnostic): HTMLElement {
    const { code, title, label, help } = diagnostic;
    const details = [label, help].flatMap((text) => (text ? [element("p", "", ...prose(text))] : []));
    const heading = element("strong", "", `[${code}] `, ...prose(title));
    return element("div", "cm-explanation", heading, ...details, ...this.remedies(diagnostic));
  }

  private row(diagnostic: Diagnostic): HTMLElement {
    const { start, severity, title } = diagnostic;
    const place = `${severity === "error" ? "Error" : "Warning"}, line ${this.analysed.doc.lineAt(start).number}`;
    const jump = element("button", "shell-problem", element("b", `shell-${severity}`, place), " ", ...prose(title));
    jump.addEventListener("click", () => {
      this.view.dispatch({ selection: { anchor: Math.min(start, this.view.state.doc.length) }, scrollIntoView: true });
      this.view.focus();
    });
    return element("li", "", jump, ...this.remedies(diagnostic));
  }

  private remedies({ fix, language }: Diagnostic): HTMLElement[] {
    const buttons: HTMLElement[] = [];
    const offer = (label: string, act: () => void) => {
      const button = element("button", "shell-fix", ...prose(label));
      button.addEventListener("click", () => {
        act();
        this.view.focus();
      });
      buttons.push(button);
    };
    if (fix) offer(`Fix: ${fix.description}`, () => { this.apply(fix); });
    if (language) offer(`Switch to ${LANGUAGE_TITLES[language]}`, () => { this.view.dispatch({ effects: setLanguage.of(language) }); });
    return buttons;
  }

  private apply({ edits }: Fix) {
    if (!sameProgram(this.analysed, this.view.state)) return;
    const changes = edits.map(({ start, end, replacement }) => ({ from: start, to: end, insert: replacement }));
    this.view.dispatch({ changes, userEvent: "fix" });
  }
}
