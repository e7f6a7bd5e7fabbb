// The menu of drafts, and of the files in examples/, which the bundler puts into the page.

import type { Language } from "../engine";
import { byId, element } from "./dom";
import type { Workspace } from "./workspace";

interface Examples {
  programs: { name: string; language: Language; text: string }[];
  rules: { name: string; text: string }[];
}

export interface MenuActions {
  openDraft(draft: Workspace): void;
  openProgram(text: string, language: Language): void;
  useRules(rules: string): void;
}

const TITLES: Record<Language, string> = { lox: "Lox", "lox-plus": "Lox+", monkey: "Monkey" };

export class Menu {
  private readonly select = byId("menu", HTMLSelectElement);
  private readonly draftGroup = group("Your drafts", []);
  private readonly choices = new WeakMap<HTMLOptionElement, () => void>();

  constructor(private readonly actions: MenuActions) {
    const { programs, rules } = JSON.parse(byId("examples").textContent) as Examples;
    const programOption = ({ name, text, language }: Examples["programs"][number]) =>
      this.option(name, () => {
        actions.openProgram(text, language);
      });
    const rulesOption = ({ name, text }: Examples["rules"][number]) =>
      this.option(name, () => {
        actions.useRules(text);
      });
    const heading = new Option("Examples and drafts");
    heading.disabled = true;

    this.select.append(
      heading,
      this.draftGroup,
      ...Object.entries(TITLES).map(([id, title]) =>
        group(title, programs.filter(({ language }) => language === id).map(programOption)),
      ),
      group("Token rules", rules.map(rulesOption)),
    );
    this.select.addEventListener("change", () => {
      this.choices.get(this.select.selectedOptions[0])?.();
    });
  }

  /** Also forgets the last choice, so that it can be made again. */
  showDrafts(drafts: Workspace[]): void {
    const options = drafts.map((draft) =>
      this.option(nameOf(draft), () => {
        this.actions.openDraft(draft);
      }),
    );
    this.draftGroup.replaceChildren(...options);
    this.draftGroup.hidden = drafts.length === 0;
    this.select.selectedIndex = 0;
  }

  private option(label: string, choose: () => void): HTMLOptionElement {
    const option = new Option(label);
    this.choices.set(option, choose);
    return option;
  }
}

function group(label: string, options: HTMLOptionElement[]): HTMLOptGroupElement {
  return Object.assign(element("optgroup", "", ...options), { label });
}

function nameOf({ text, language }: Workspace): string {
  const start = /\S.{0,39}/u.exec(text)?.[0] ?? "(empty)";
  return `${TITLES[language]}: ${start}`;
}
