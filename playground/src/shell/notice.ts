// The line of plain words under the header.

import { byId } from "./dom";

/** An empty message hides the line. */
export function notify(message: string): void {
  byId("notice-text").textContent = message;
}

export function offerDismissal(): void {
  byId("dismiss").addEventListener("click", () => {
    notify("");
    byId("run").focus();
  });
}
