// Which texts the editor holds, and which it checks.

import { EditorState } from "@codemirror/state";
import { notify } from "../notice";

const MAX_LENGTH = 1_000_000;
const MAX_CHECKED_LENGTH = 100_000;

/** Null if the engine may be asked about the text. */
export function whyUnchecked(state: EditorState): string | null {
  if (state.doc.length > MAX_CHECKED_LENGTH) return "This program is too long to colour and check as you type. Run still works.";
  return null;
}

export const lengthLimit = EditorState.transactionFilter.of((transaction) => {
  if (transaction.newDoc.length <= MAX_LENGTH) return transaction;
  notify("That is too much text: the editor holds a million characters. Your program is as it was.");
  return [];
});
