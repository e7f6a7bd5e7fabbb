// The page follows the system's theme, and a button overrides it: a projector often wants the other one.

import { byId } from "./dom";

export function offerThemes(): void {
  const button = byId("theme");
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (dataset.theme ? dataset.theme === "dark" : system.matches);
  const showState = () => {
    button.setAttribute("aria-pressed", String(isDark()));
  };
  button.addEventListener("click", () => {
    dataset.theme = isDark() ? "light" : "dark";
    showState();
  });
  system.addEventListener("change", showState);
  showState();
}
