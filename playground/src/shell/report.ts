// Draws a report, which comes with a terminal's colour codes, in the colours of the theme.

import { element } from "./dom";

/** The codes that ariadne uses. The greys of its source lines are left as plain text. */
const COLOURS: Partial<Record<string, string>> = {
  "31": "error",
  "33": "warning",
  "36": "function",
  "38;5;115": "good",
  "38;5;240": "muted",
  "38;5;246": "muted",
};

export function drawReport(report: string): HTMLElement {
  const drawn = element("div", "shell-report");
  // ariadne colours each character apart, so neighbours of one colour are joined.
  const runs: { colour: string | undefined; text: string }[] = [];
  for (const piece of `0m${report}`.split("\x1b[")) {
    const [, code = "", text = piece] = /^([\d;]*)m(.*)$/s.exec(piece) ?? [];
    const last = runs.at(-1);
    if (last && last.colour === COLOURS[code]) last.text += text;
    else if (text) runs.push({ colour: COLOURS[code], text });
  }
  for (const { colour, text } of runs) {
    const span = drawn.appendChild(element("span", "", text));
    if (colour) span.style.color = `var(--${colour})`;
  }
  return drawn;
}
