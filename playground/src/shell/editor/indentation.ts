// A line is indented after an opening bracket, and outdented by a closing one.

import { indentOnInput, indentService, type IndentContext } from "@codemirror/language";
import { EditorState } from "@codemirror/state";

const OPENS = /[([{]\s*$/;
const CLOSES = /^\s*[)\]}]/;

function indentAt(context: IndentContext, position: number): number {
  const line = context.lineAt(position, 1);
  const isBeingBroken = context.simulatedBreak === position;
  if (!isBeingBroken && line.from === 0) return 0;
  const above = context.lineAt(isBeingBroken ? position : line.from - 1, -1);
  const levels = Number(OPENS.test(above.text)) - Number(CLOSES.test(line.text));
  return Math.max(0, context.lineIndent(above.from, -1) + levels * context.unit);
}

export const indentation = [
  indentService.of(indentAt),
  indentOnInput(),
  EditorState.languageData.of(() => [{ indentOnInput: /^\s*[)\]}]$/ }]),
];
