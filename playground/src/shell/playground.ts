// Joins the parts of the page, and decides what is opened and when it is saved.

import type { Engine, Language } from "../engine";
import { views } from "../views";
import type { Host, Program } from "../views/view";
import { byId, messageOf } from "./dom";
import { Drafts, type Unsaved } from "./drafts";
import { Editor } from "./editor";
import { readLink, writeLink } from "./link";
import { Menu } from "./menu";
import { notify } from "./notice";
import { Output } from "./output";
import { Runner } from "./runner";
import { Tabs } from "./tabs";
import type { Workspace } from "./workspace";

const WELCOME: Workspace = {
  text: `fun greet(name) {
  return "Hello, " + name + "!";
}

print greet("world");
`,
  language: "lox",
  input: "",
  rules: null,
  view: "output",
};

const UNSAVED: Record<Unsaved, string> = {
  unavailable: "This browser's storage is off or full, so your text will not survive a reload. Copy a link to keep it.",
  newer: "A newer playground keeps its drafts here, so your text will not survive a reload. Copy a link to keep it.",
};

export class Playground {
  private readonly language = byId("language", HTMLSelectElement);
  private readonly input = byId("input", HTMLTextAreaElement);
  private readonly drafts = new Drafts(() => localStorage);
  private readonly output = new Output();
  private readonly editor: Editor;
  private readonly runner: Runner;
  private readonly tabs: Tabs;
  private readonly menu: Menu;

  private rules: string | null = null;
  private mayRun = true;
  /** The draft that edits go to. A link or an example has none until it is edited, and then gets a new one. */
  private draft: Workspace | null = null;
  private unsaved: Unsaved | null = null;

  constructor(engine: Engine) {
    this.runner = new Runner(engine, this.output);
    this.editor = new Editor(engine, {
      onEdit: this.edited,
      onCursor: () => {
        this.tabs.followCursor();
      },
    });
    this.tabs = new Tabs([this.output, ...views], this.hostOfViews(engine), () => {
      if (this.draft) this.save();
    });
    this.menu = new Menu({
      openDraft: (draft) => {
        this.openFromMenu(draft);
        this.draft = draft;
      },
      openProgram: (text, language) => {
        this.openFromMenu({ text, language, input: "", rules: null, view: this.tabs.currentId });
      },
      useRules: (rules) => {
        this.openFromMenu({ ...this.program(), rules, view: "lexers" }, this.mayRun);
      },
    });
    this.listen();
  }

  async start(): Promise<void> {
    const drafts = this.drafts.list();
    this.menu.showDrafts(drafts);
    if (await this.openLink()) return;
    const latest = drafts.at(0) ?? null;
    this.open(latest ?? WELCOME, true);
    this.draft = latest;
  }

  private listen() {
    this.input.addEventListener("input", this.edited);
    this.language.addEventListener("change", () => {
      this.editor.setLanguage(this.language.value as Language);
      this.edited();
    });
    byId("run").addEventListener("click", this.run);
    byId("format").addEventListener("click", () => void this.format());
    byId("share").addEventListener("click", () => void this.share());
    addEventListener("hashchange", () => void this.openLink());
    // Captured, so that the editor does not take these keys first.
    addEventListener("keydown", this.shortcut, { capture: true });
  }

  private hostOfViews(engine: Engine): Host {
    return {
      engine,
      program: () => this.program(),
      setRules: (rules) => {
        this.rules = rules;
        this.edited();
      },
      light: (range) => {
        this.editor.light(range);
      },
      cursor: () => this.editor.cursor(),
      mayRun: () => this.mayRun,
      allowRunning: this.allowRunning,
    };
  }

  private program(): Program {
    return { ...this.editor.program(), input: this.input.value, rules: this.rules };
  }

  private workspace(): Workspace {
    return { ...this.program(), view: this.tabs.currentId };
  }

  private open({ text, language, input, rules, view }: Workspace, mayRun: boolean) {
    this.draft = null;
    this.mayRun = mayRun;
    this.rules = rules;
    this.language.value = language;
    this.input.value = input;
    byId("input-box", HTMLDetailsElement).open = input !== "";
    this.editor.open({ text, language }, mayRun);
    this.runner.reset();
    this.tabs.show(view);
  }

  private openFromMenu(workspace: Workspace, mayRun = true) {
    notify("");
    forgetLink();
    this.open(workspace, mayRun);
  }

  /** Returns whether the address held a link that could be opened. */
  private async openLink(): Promise<boolean> {
    if (!location.hash) return false;
    try {
      this.open(await readLink(location.hash), false);
    } catch (error) {
      notify(messageOf(error));
      return false;
    }
    const drafts = this.drafts.list();
    this.menu.showDrafts(drafts);
    notify(drafts.length ? "This program came from a link. Your own is in the menu, under “Your drafts”." : "");
    return true;
  }

  private readonly edited = () => {
    forgetLink();
    this.save();
    this.tabs.followEdit();
  };

  private save() {
    const draft = this.workspace();
    const unsaved = this.drafts.save(draft, this.draft);
    if (unsaved && unsaved !== this.unsaved) notify(UNSAVED[unsaved]);
    this.unsaved = unsaved;
    this.draft = draft;
    this.menu.showDrafts(this.drafts.list());
  }

  private readonly allowRunning = () => {
    this.mayRun = true;
    this.editor.allowRunning();
  };

  private readonly run = () => {
    this.allowRunning();
    this.tabs.show(this.output.id);
    void this.runner.run(this.program());
  };

  private async format() {
    try {
      const isFormatted = await this.editor.format();
      notify(isFormatted ? "" : "The program cannot be formatted until its syntax errors are mended.");
    } catch (error) {
      notify(messageOf(error));
    }
  }

  private async share() {
    try {
      history.replaceState(null, "", await writeLink(this.workspace()));
    } catch (error) {
      notify(messageOf(error));
      return;
    }
    try {
      await navigator.clipboard.writeText(location.href);
      notify("The link is copied, and is in the address bar.");
    } catch {
      notify("The link is in the address bar: copy it from there.");
    }
  }

  private readonly shortcut = (event: KeyboardEvent) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.run();
    else if (event.code === "KeyF" && event.shiftKey && event.altKey) void this.format();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
}

/** Once the text differs from the link's, a reload must not bring the link back. */
function forgetLink() {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}
