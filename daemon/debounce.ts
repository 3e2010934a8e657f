const MIN_MAX_WAIT_MS = 3000;
const MAX_WAIT_FACTOR = 10;
/** Node fires a longer timer at once. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

export interface Debounce {
  /** Fires after this much quiet, or at the maximum wait, so that a stream of calls cannot starve it. */
  touch(quietMs: number): void;
  cancel(): void;
  isWaiting(): boolean;
}

export function createDebounce(fire: () => void): Debounce {
  let timer: NodeJS.Timeout | undefined;
  let since: number | undefined;
  const cancel = (): void => {
    clearTimeout(timer);
    since = undefined;
  };
  return {
    touch(quietMs) {
      since ??= performance.now();
      const left = since + Math.max(quietMs * MAX_WAIT_FACTOR, MIN_MAX_WAIT_MS) - performance.now();
      clearTimeout(timer);
      timer = setTimeout(
        () => {
          cancel();
          fire();
        },
        Math.max(0, Math.min(quietMs, left, MAX_TIMER_MS)),
      );
    },
    cancel,
    isWaiting: () => since !== undefined,
  };
}
