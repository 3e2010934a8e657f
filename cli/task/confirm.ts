import { openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { ReadStream } from 'node:tty';

/** The terminal itself, for when stdin carried the task. A script has none. */
function openTerminal(): Readable | undefined {
  if (!process.stderr.isTTY) return undefined;
  try {
    return new ReadStream(openSync(process.platform === 'win32' ? 'CONIN$' : '/dev/tty', 'r'));
  } catch {
    return undefined;
  }
}

/** Whether the user said yes; undefined when nobody answers. */
export async function confirm(
  question: string,
  { stdinIsUsed }: { stdinIsUsed: boolean },
): Promise<boolean | undefined> {
  const input = stdinIsUsed ? openTerminal() : process.stdin;
  if (!input) return undefined;
  process.stderr.write(`${question} [y/N] `);
  try {
    for await (const answer of createInterface({ input })) return /^y(es)?$/i.test(answer.trim());
    return undefined;
  } finally {
    if (!(input instanceof ReadStream)) process.stderr.write('\n');
    input.destroy();
  }
}
