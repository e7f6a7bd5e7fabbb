// The editor's state as the engine wants it: a text and its language.

import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import type { Analysed, Language, Program } from "../../engine";

export const setLanguage = StateEffect.define<Language>();

export const language = StateField.define<Language>({
  create: () => "lox",
  update: (current, { effects }) => effects.find((effect) => effect.is(setLanguage))?.value ?? current,
});

export const allowMacros = StateEffect.define();

/** Checking a program runs its macros. Those of a link wait until the user edits or runs it. */
export const mayRunMacros = StateField.define<boolean>({
  create: () => true,
  update: (may, { docChanged, effects }) => may || docChanged || effects.some((effect) => effect.is(allowMacros)),
});

export function toAnalyse(state: EditorState): Analysed {
  return { ...programOf(state), runMacros: state.field(mayRunMacros) };
}

export function programOf(state: EditorState): Program {
  return { text: state.doc.toString(), language: state.field(language) };
}

/** A reply is of use only while this holds between the state that was asked about and the present one. */
export function sameProgram(a: EditorState, b: EditorState): boolean {
  return a.doc === b.doc && a.field(language) === b.field(language);
}
