// Checking a Monkey program runs its macros, and a link must run nothing. So the checks of such a
// program are held until the user edits or runs it.

import { StateEffect, StateField } from "@codemirror/state";
import type { Program } from "../../engine";

export const release = StateEffect.define();

export const held = StateField.define<boolean>({
  create: () => false,
  update: (isHeld, { docChanged, effects }) => isHeld && !docChanged && !effects.some((effect) => effect.is(release)),
});

export function mayHaveMacros({ language, text }: Program): boolean {
  return language === "monkey" && text.includes("macro");
}
