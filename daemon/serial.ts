export interface SerialTask {
  /** Runs the work now, or once more after the run in progress. */
  request(): void;
  isRunning(): boolean;
  finished(): Promise<void>;
}

export function createSerialTask(
  work: () => Promise<void>,
  listener: { onError(error: unknown): void; onRest(): void },
): SerialTask {
  let running: Promise<void> | undefined;
  let wanted = false;
  const drain = async (): Promise<void> => {
    while (wanted) {
      wanted = false;
      await work().catch(listener.onError);
    }
    running = undefined;
    listener.onRest();
  };
  return {
    request() {
      wanted = true;
      running ??= drain();
    },
    isRunning: () => running !== undefined,
    finished: async () => running,
  };
}
