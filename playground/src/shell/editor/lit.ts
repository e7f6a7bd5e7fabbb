// The part of the source that a view is pointing at.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { Range } from "../../views/view";

const setLit = StateEffect.define<DecorationSet>();
const mark = Decoration.mark({ class: "cm-lit" });

export const litRange = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lit, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setLit))?.value ?? (docChanged ? Decoration.none : lit),
  provide: (field) => EditorView.outerDecorations.from(field),
});

export function light(view: EditorView, range: Range | null): void {
  // A view may still be showing a longer text.
  const to = Math.min(range?.to ?? 0, view.state.doc.length);
  const from = Math.min(range?.from ?? 0, to);
  view.dispatch({ effects: setLit.of(from < to ? Decoration.set(mark.range(from, to)) : Decoration.none) });
  // While the user is in the editor, the text must not move under the cursor.
  if (range && !view.hasFocus) scrollTo(view, from);
}

/** CodeMirror's own scrolling would move the whole page too, which on a phone hides the view. */
function scrollTo(view: EditorView, offset: number) {
  const { top, bottom } = view.lineBlockAt(offset);
  const { scrollTop, clientHeight } = view.scrollDOM;
  const isVisible = top >= scrollTop && bottom + view.documentPadding.top <= scrollTop + clientHeight;
  if (!isVisible) view.scrollDOM.scrollTop = top - clientHeight / 3;
}
