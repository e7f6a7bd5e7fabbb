import type { Report } from "../../engine/protocol";
import { drawReport } from "../../shell/report";
import { html } from "./elements";

/** A box for errors as a terminal shows them. It takes no room while there are none. */
export function reportBox(): { element: HTMLElement; show(report: Report): void } {
  const element = html("div", { class: "view-report", tabindex: 0, role: "group", "aria-label": "Errors" });
  return {
    element,
    show(report) {
      element.replaceChildren(...(report ? [drawReport(report)] : []));
    },
  };
}
