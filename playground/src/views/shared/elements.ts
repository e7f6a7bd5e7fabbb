// Makes elements. Text goes in as text, and never becomes markup.

export type Child = Node | string;
type Attributes = Record<string, string | number>;

function filled<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function html<K extends keyof HTMLElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<K extends keyof SVGElementTagNameMap>(tag: K, attributes: Attributes = {}, ...children: Child[]) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: string, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, label);
  element.onclick = onClick;
  return element;
}

/** A box that scrolls, which the keyboard must be able to reach. */
export function scroller(className: string, label: string, ...children: Child[]): HTMLElement {
  return html("div", { class: className, tabindex: 0, role: "group", "aria-label": label }, ...children);
}

/** Shows what stands between backticks as code. */
export function withCode(sentence: string): Child[] {
  return sentence.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html("code", {}, part) : part));
}

export function shortened(text: string, most: number): string {
  const chars = Array.from(text.slice(0, 2 * most + 2).replace(/\s/g, " "));
  return chars.length > most ? `${chars.slice(0, most - 1).join("")}…` : chars.join("");
}

/** Scrolls `box`, and not the page, until `element` is inside it. */
export function reveal(box: Element, element: Element): void {
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.top + box.clientHeight) {
    box.scrollTop += inner.top - outer.top - Math.max(0, box.clientHeight - inner.height) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.left + box.clientWidth) {
    box.scrollLeft += inner.left - outer.left - Math.max(0, box.clientWidth - inner.width) / 2;
  }
}
