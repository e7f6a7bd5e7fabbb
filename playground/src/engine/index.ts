// gravlex, off the page's thread. Whatever fails rejects with an `Error` whose message can be shown.

import { Lane } from "./lane";
import type { OnOutput } from "./module";
import type { Kind, Params, Reply, RunParams, RunResult } from "./protocol";

export type * from "./protocol";
export type { OnOutput };

const TIMEOUT_MS = 10_000;
const STOPPED = new Error("Stopped.");
/** These have a worker of their own, so that a slow view never holds up typing. */
const EDITING: readonly Kind[] = ["analyse", "hover", "complete", "format"];

export class Engine {
  private readonly editing: Lane;
  private readonly viewing: Lane;
  private readonly running: Lane;

  constructor(bytes: BufferSource) {
    this.editing = new Lane(bytes, TIMEOUT_MS);
    this.viewing = new Lane(bytes, TIMEOUT_MS);
    this.running = new Lane(bytes, null);
  }

  /** Questions wait their turn, so ask about a newer text only once the last reply has come. */
  ask<K extends Exclude<Kind, "run">>(kind: K, params: Params<K>): Promise<Reply<K>> {
    return (EDITING.includes(kind) ? this.editing : this.viewing).ask(kind, params);
  }

  /** Stops any run that is under way. `onOutput` may be called for each line: draw once a frame. */
  async run(params: RunParams, onOutput: OnOutput): Promise<RunResult> {
    this.stop();
    try {
      return await this.running.ask("run", params, onOutput);
    } catch (error) {
      if (error === STOPPED) return { end: "stopped", code: 130, report: "", failure: null, value: null };
      throw error;
    }
  }

  stop(): void {
    this.running.cancel(STOPPED);
  }
}
