// The page follows the system's theme, and a button overrides it: a projector often wants the other one.

import { byId } from "./dom";

const KEY = "gravlex-theme";

/** The choice lasts as long as the tab, if the browser allows storage. */
function inTab<T>(use: (storage: Storage) => T): T | null {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

export function offerThemes(): void {
  const button = byId("theme");
  const { dataset } = document.documentElement;
  dataset.theme = inTab((storage) => storage.getItem(KEY)) ?? "";
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = () => (dataset.theme ? dataset.theme === "dark" : system.matches);
  const showState = () => {
    button.setAttribute("aria-pressed", String(isDark()));
  };
  button.addEventListener("click", () => {
    const chosen = isDark() ? "light" : "dark";
    dataset.theme = chosen;
    inTab((storage) => { storage.setItem(KEY, chosen); });
    showState();
  });
  system.addEventListener("change", showState);
  showState();
}
