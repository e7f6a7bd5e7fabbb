/**
 * Returns a way to ask for `job`, which starts after `delayMs`. Requests that come while it waits
 * or works are met by one more run at most, so fast typing builds up no queue.
 */
export function coalesce(delayMs: number, job: () => Promise<void>): () => void {
  let isWanted = false;
  let isBusy = false;

  async function work() {
    isBusy = true;
    try {
      while (isWanted) {
        await new Promise((resolve) => setTimeout(resolve, delayMs));
        isWanted = false;
        await job();
      }
    } finally {
      isBusy = false;
    }
  }

  return () => {
    isWanted = true;
    if (!isBusy) void work();
  };
}
