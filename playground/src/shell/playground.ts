// Joins the parts of the page, and decides what is opened.

import type { Engine, Language } from "../engine";
import { Lessons } from "../lessons";
import { views } from "../views";
import type { Host, Program } from "../views/view";
import { copy } from "./clipboard";
import { byId, messageOf } from "./dom";
import type { Unsaved } from "./drafts";
import { Editor } from "./editor";
import { readLink, writeLink } from "./link";
import { Menu } from "./menu";
import { notify } from "./notice";
import { Output } from "./output";
import { Runner } from "./runner";
import { Saving } from "./saving";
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
  unavailable: "This browser's storage is off or full, so your text will not survive a reload. Copy a link to keep it, or empty an old draft to make room.",
  newer: "A newer playground keeps its drafts here, so your text will not survive a reload. Copy a link to keep it.",
};

export class Playground {
  private readonly language = byId("language", HTMLSelectElement);
  private readonly input = byId("input", HTMLTextAreaElement);
  private readonly saving = new Saving();
  private readonly output = new Output();
  private readonly editor: Editor;
  private readonly runner: Runner;
  private readonly tabs: Tabs;
  private readonly menu: Menu;
  private readonly lessons: Lessons;

  private rules: string | null = null;
  private chosenEnum: string | undefined;
  private grammar: Pick<Workspace, "grammar" | "tokens"> = {};
  private mayRun = true;

  constructor(engine: Engine) {
    this.runner = new Runner(engine, this.output, (failure) => {
      if (this.tabs.currentId === this.output.id) this.editor.light({ from: failure.start, to: failure.end });
    });
    this.editor = new Editor(engine, {
      onEdit: this.edited,
      onCursor: () => {
        this.tabs.followCursor();
      },
      onLanguage: (language) => {
        this.language.value = language;
        this.edited();
      },
    });
    this.tabs = new Tabs([this.output, ...views], this.hostOfViews(engine), () => {
      this.followView();
      if (!location.hash) this.saving.remember(this.workspace());
    });
    this.menu = new Menu({
      openProgram: (text, language) => {
        const view = this.tabs.currentId;
        this.openFromMenu({ text, language, input: "", rules: null, ...(view === "grammar" && this.grammar), view });
      },
      openWorkspace: (workspace) => {
        this.openFromMenu(workspace);
      },
      useRules: (rules) => {
        this.openFromMenu({ ...this.program(), rules, view: "lexers" }, this.mayRun);
      },
    });
    this.lessons = new Lessons({
      engine,
      workspace: () => this.workspace(),
      show: (workspace, mayRun, sections = []) => {
        this.open(workspace, mayRun);
        this.tabs.startAfresh(sections);
      },
      restore: () => {
        this.openLastShown();
      },
      share: (fragment) => this.share(fragment),
    });
    this.listen();
  }

  async start(): Promise<void> {
    this.menu.showDrafts(this.saving.list());
    if (await this.openLink()) return;
    if (!this.saving.lastShown()) this.lessons.showContents();
    this.openLastShown();
  }

  private listen() {
    this.input.addEventListener("input", this.edited);
    this.language.addEventListener("change", () => {
      this.editor.setLanguage(this.language.value as Language);
    });
    byId("run").addEventListener("click", this.run);
    byId("format").addEventListener("click", () => void this.format());
    byId("share").addEventListener("click", () => void this.share(writeLink(this.workspace())));
    addEventListener("hashchange", () => {
      notify("");
      if (location.hash) void this.openLink();
      else this.openLastShown();
    });
    // Captured, so that the editor does not take these keys first.
    addEventListener("keydown", this.shortcut, { capture: true });
  }

  private hostOfViews(engine: Engine): Host {
    return {
      engine,
      program: () => this.program(),
      setRules: (rules) => {
        const isSwitch = rules === null || this.rules === null;
        this.rules = rules;
        // The user's own rules have a draft of their own, so that going back to the language's loses nothing.
        if (isSwitch) this.saving.turnTo(this.workspace());
        this.edited();
      },
      chooseEnum: (name) => {
        this.chosenEnum = name;
        this.edited();
      },
      setGrammar: (grammar, tokens) => {
        this.grammar = { grammar, tokens };
        this.edited();
      },
      leaveDraft: () => {
        this.saving.leaveDraft();
      },
      underSource: byId("under-source"),
      light: (range) => {
        this.editor.light(range);
      },
      cursor: () => this.editor.cursor(),
      mayRun: () => this.mayRun,
      allowRunning: this.allowRunning,
    };
  }

  private program(): Program {
    const choice = this.chosenEnum !== undefined && { enum: this.chosenEnum };
    return { ...this.editor.program(), input: this.input.value, rules: this.rules, ...choice, ...this.grammar };
  }

  private workspace(): Workspace {
    return { ...this.program(), view: this.tabs.currentId };
  }

  private open(workspace: Workspace, mayRun: boolean) {
    const { text, language, input, rules, grammar, tokens, view } = workspace;
    this.saving.turnTo(workspace);
    this.mayRun = mayRun;
    this.rules = rules;
    this.chosenEnum = workspace.enum;
    this.grammar = { ...(grammar !== undefined && { grammar }), ...(tokens && { tokens }) };
    this.language.value = language;
    this.input.value = input;
    byId("input-box", HTMLDetailsElement).open = input !== "";
    this.editor.open({ text, language }, mayRun);
    this.runner.reset(this.lessons.hasExercise ? "Find your answer first. Afterwards, the other tabs can show you why." : "Press Run, or Ctrl+Enter.");
    this.tabs.show(view);
    this.followView();
  }

  /** Under the user's own rules or grammar, the text is not in the language, so its errors would mislead. */
  private followView() {
    const view = this.tabs.currentId;
    // An edit is reported while the editor is still updating.
    queueMicrotask(() => {
      this.editor.setChecking(view !== "grammar" && (view !== "lexers" || this.rules === null));
    });
  }

  private openFromMenu(workspace: Workspace, mayRun = true) {
    notify("");
    this.lessons.leaveStep();
    this.forgetLink();
    this.open(workspace, mayRun);
    this.saving.remember(workspace);
  }

  private openLastShown() {
    this.lessons.leaveStep();
    this.open(this.saving.lastShown() ?? WELCOME, true);
  }

  /** Returns whether the address held a link that could be opened. */
  private async openLink(): Promise<boolean> {
    if (!location.hash) return false;
    try {
      if (await this.lessons.follow(location.hash)) return true;
      const workspace = await readLink(location.hash);
      this.lessons.leaveStep();
      this.open(workspace, false);
    } catch (error) {
      notify(messageOf(error));
      return false;
    }
    const drafts = this.saving.list();
    this.menu.showDrafts(drafts);
    notify(drafts.length && !this.saving.isDraft ? "This program came from a link. Your own is in the menu, under “Your drafts”." : "");
    return true;
  }

  private readonly edited = () => {
    this.forgetLink();
    if (!this.lessons.keep(this.workspace())) this.save();
    this.tabs.followEdit();
    this.followView();
  };

  private save() {
    const before = this.saving.unsaved;
    this.saving.save(this.workspace());
    const { unsaved } = this.saving;
    // Other notices are about an older text. This one is given once, and stays until it is dismissed.
    if (!unsaved || unsaved !== before) notify(unsaved ? UNSAVED[unsaved] : "");
    this.menu.showDrafts(this.saving.list());
  }

  private readonly allowRunning = () => {
    this.mayRun = true;
    this.editor.allowRunning();
  };

  private readonly run = () => {
    if (!this.saving.unsaved) notify("");
    this.allowRunning();
    this.tabs.show(this.output.id);
    this.followView();
    void this.runner.run(this.program());
  };

  private async format() {
    try {
      const isFormatted = await this.editor.format();
      notify(isFormatted ? "" : "The program cannot be formatted until you fix its syntax errors.");
    } catch (error) {
      notify(messageOf(error));
    }
  }

  private async share(link: Promise<string>) {
    const address = link.then((fragment) => {
      history.replaceState(null, "", fragment);
      return location.href;
    });
    try {
      const [isCopied] = await Promise.all([copy(address), address]);
      const where = isCopied ? "The link is copied, and is in the address bar." : "The link is in the address bar: copy it from there.";
      const isLocal = location.protocol === "file:";
      notify(isLocal ? `${where} It works only on this computer, because the page is not on a web server.` : where);
    } catch (error) {
      notify(messageOf(error));
    }
  }

  private readonly shortcut = (event: KeyboardEvent) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      if (this.lessons.hasExercise) byId("lesson-check").click();
      else this.run();
    } else if (event.code === "KeyF" && event.shiftKey && event.altKey) void this.format();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  /** Once the text differs from a link's, a reload must not bring that back. The link to a step stays true. */
  private forgetLink() {
    const { fragment } = this.lessons;
    if (location.hash !== fragment) history.replaceState(null, "", location.href.split("#")[0] + fragment);
  }
}
