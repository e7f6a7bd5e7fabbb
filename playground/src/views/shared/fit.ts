import { button } from "./elements";

/** A switch between a picture that scrolls and one that shrinks to fit its box. */
export function fitSwitch(onChange: (mustFit: boolean) => void): HTMLButtonElement {
  const element = button("Fit", () => {
    const mustFit = element.ariaPressed !== "true";
    element.ariaPressed = String(mustFit);
    onChange(mustFit);
  }, { class: "view-fit", "aria-pressed": "false", title: "Shrink the picture until all of it shows" });
  return element;
}
