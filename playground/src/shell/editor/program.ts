// The editor's state as the engine wants it: a text and its language.

import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import type { Language, Program } from "../../engine";

export const setLanguage = StateEffect.define<Language>();

export const language = StateField.define<Language>({
  create: () => "lox",
  update: (current, { effects }) => effects.find((effect) => effect.is(setLanguage))?.value ?? current,
});

export function programOf(state: EditorState): Program {
  return { text: state.doc.toString(), language: state.field(language) };
}

/** A reply is of use only while this holds between the state that was asked about and the present one. */
export function sameProgram(a: EditorState, b: EditorState): boolean {
  return a.doc === b.doc && a.field(language) === b.field(language);
}
