const QUIET_MS = 400;
const WIDTH = 24;

/** Runs `work` with a bar on stderr, drawn only on a terminal and only once it has taken a while. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (done: number, total: number) => void) => Promise<T>,
): Promise<T> {
  const started = performance.now();
  let drawn = false;
  const draw = (done: number, total: number): void => {
    if (!process.stderr.isTTY || performance.now() - started < QUIET_MS) return;
    const filled = Math.round((WIDTH * done) / total);
    process.stderr.write(
      `\r${label} ${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${done}/${total}\u001b[K`,
    );
    drawn = true;
  };
  try {
    return await work(draw);
  } finally {
    if (drawn) process.stderr.write('\r\u001b[K');
  }
}
