// Formats the text as one edit, which can be undone.

import type { EditorView } from "@codemirror/view";
import type { Engine } from "../../engine";
import { programOf, sameProgram } from "./program";

/** Returns false if errors stand in the way. */
export async function format(view: EditorView, engine: Engine): Promise<boolean> {
  const { state } = view;
  const program = programOf(state);
  const { text } = await engine.ask("format", program);
  if (text === null) return false;
  if (text !== program.text && sameProgram(state, view.state)) {
    view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: text },
      selection: { anchor: samePlace(program.text, state.selection.main.head, text) },
      userEvent: "format",
    });
  }
  return true;
}

/** Formatting mostly moves white space, so the cursor goes after as many other characters as before. */
function samePlace(before: string, offset: number, after: string): number {
  let remaining = before.slice(0, offset).replace(/\s/g, "").length;
  let place = 0;
  while (remaining > 0 && place < after.length) {
    if (/\S/.test(after[place++])) remaining--;
  }
  return place;
}
