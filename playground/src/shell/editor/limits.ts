// How long a text may be.

import { EditorState } from "@codemirror/state";
import { notify } from "../notice";

const MAX_LENGTH = 1_000_000;
const MAX_CHECKED_LENGTH = 100_000;

export const TOO_LONG_TO_CHECK = "This program is too long to colour and check as you type. Run still works.";

export function isTooLongToCheck(state: EditorState): boolean {
  return state.doc.length > MAX_CHECKED_LENGTH;
}

export const lengthLimit = EditorState.transactionFilter.of((transaction) => {
  if (transaction.newDoc.length <= MAX_LENGTH) return transaction;
  notify("That is too much text: the editor holds a million characters. Your program is as it was.");
  return [];
});
