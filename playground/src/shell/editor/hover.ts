// What a name is, when the pointer rests on it.

import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { Engine, Hover } from "../../engine";
import { element, prose } from "../dom";
import { whyUnchecked } from "./limits";
import { programOf, sameProgram } from "./program";

export function hover(engine: Engine): Extension {
  return hoverTooltip(
    async (view, offset) => {
      const { state } = view;
      if (whyUnchecked(state)) return null;
      // The list of problems already says why a text cannot be analysed.
      const found = await engine.ask("hover", { ...programOf(state), offset }).catch(() => null);
      if (!found || !sameProgram(state, view.state)) return null;
      return { pos: found.start, end: found.end, create: () => ({ dom: explanation(found) }) };
    },
    { hideOnChange: true },
  );
}

function explanation({ declaration, description, comment }: Hover): HTMLElement {
  const details = [description, comment].filter(Boolean).map((text) => element("p", "", ...prose(text)));
  return element("div", "cm-explanation", element("code", "", declaration), ...details);
}
