// After each edit, asks the engine for the colours and the problems of the text.

import { setDiagnostics } from "@codemirror/lint";
import type { EditorState, Extension } from "@codemirror/state";
import { ViewPlugin, type EditorView } from "@codemirror/view";
import type { Engine, Reply } from "../../engine";
import { coalesce } from "../coalesce";
import { messageOf } from "../dom";
import { colours, setColours } from "./colours";
import { whyUnchecked } from "./limits";
import { Problems } from "./problems";
import { mayRunMacros, sameProgram, toAnalyse } from "./program";

type Analysis = Reply<"analyse"> & { failure?: string };

export function analysis(engine: Engine): Extension {
  const plugin = ViewPlugin.define((view) => {
    const check = coalesce(0, () => show(view, engine));
    check();
    return {
      update({ startState, state }) {
        if (!sameProgram(startState, state) || startState.field(mayRunMacros) !== state.field(mayRunMacros)) check();
      },
    };
  });
  return [colours, plugin];
}

async function show(view: EditorView, engine: Engine) {
  const { state } = view;
  const found = await analyse(state, engine);
  if (!sameProgram(state, view.state)) return;
  const problems = new Problems(view, found.diagnostics);
  view.dispatch(setDiagnostics(view.state, problems.underlines()), { effects: setColours.of(found.colours) });
  problems.list(found.failure);
}

async function analyse(state: EditorState, engine: Engine): Promise<Analysis> {
  const failed = (failure: string) => ({ diagnostics: [], colours: [], failure });
  const reason = whyUnchecked(state);
  if (reason) return failed(reason);
  return engine.ask("analyse", toAnalyse(state)).catch((error: unknown) => failed(messageOf(error)));
}
