// The drafts in the browser's storage: `{"version": 1, "drafts": [workspace, …]}`, the latest first.
// They are people's work, so version 1 must stay readable, and a newer version is never overwritten.

import { fieldsOf, isEmpty, readWorkspace, sameWork, type Workspace } from "./workspace";

const KEY = "gravlex-playground";
const VERSION = 1;

/** Why a draft will last only as long as the page is open. */
export type Unsaved = "unavailable" | "newer";

export class Drafts {
  /** Stands in for the storage once a save has failed. */
  private unsaved: Workspace[] | null = null;

  /** Merely naming `localStorage` throws where it is forbidden, hence the function. */
  constructor(private readonly storage: () => Pick<Storage, "getItem" | "setItem">) {}

  list(): Workspace[] {
    if (this.unsaved) return this.unsaved;
    const { version, drafts } = this.stored();
    if (version !== VERSION || !Array.isArray(drafts)) return [];
    return drafts.map(readWorkspace).filter((draft) => draft !== null);
  }

  /**
   * Puts `draft` first, in place of `replaced`. If another tab has since changed that one,
   * it is not found, and so the work of both tabs is kept. Only a draft that was emptied is dropped.
   */
  save(draft: Workspace, replaced: Workspace | null): Unsaved | null {
    const before = this.list();
    const old = replaced && before.find((other) => sameWork(other, replaced));
    const drafts = [draft, ...before.filter((other) => other !== old && !isEmpty(other))];
    const failure = this.store(drafts);
    this.unsaved = failure ? drafts : null;
    return failure;
  }

  private stored(): Record<string, unknown> {
    try {
      return fieldsOf(JSON.parse(this.storage().getItem(KEY) ?? "{}"));
    } catch {
      return {};
    }
  }

  private store(drafts: Workspace[]): Unsaved | null {
    if (Number(this.stored().version) > VERSION) return "newer";
    try {
      this.storage().setItem(KEY, JSON.stringify({ version: VERSION, drafts }));
      return null;
    } catch {
      return "unavailable";
    }
  }
}
