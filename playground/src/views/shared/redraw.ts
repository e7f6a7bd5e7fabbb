import { html } from "./elements";

/**
 * Wraps `draw`, which asks the engine and fills `content`, so that only one question is under way.
 * If it fails, its message takes the place of `content`, which would be about an older text.
 */
export function redrawing(content: HTMLElement, draw: () => Promise<void>): () => Promise<void> {
  const failure = html("p", { class: "view-failure", role: "alert", hidden: "" });
  content.before(failure);
  let [asked, last] = [0, Promise.resolve()];

  async function attempt(): Promise<void> {
    content.hidden = false;
    content.ariaBusy = "true";
    try {
      await draw();
      failure.hidden = true;
    } catch (error) {
      failure.textContent = error instanceof Error ? error.message : String(error);
      [content.hidden, failure.hidden] = [true, false];
    }
    content.ariaBusy = "false";
  }

  return () => {
    const turn = ++asked;
    last = last.then(() => (turn === asked ? attempt() : undefined));
    return last;
  };
}
