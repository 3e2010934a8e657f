import { once } from 'node:events';
import type { Repository } from '../core/api/git.ts';
import { type Call, describeUnread, qualifiedName, walkCalls } from '../core/api/symbols.ts';
import { plural } from '../core/api/text.ts';
import { print } from './output.ts';

/** Waits for a slow reader, or the whole graph would pile up in memory. */
async function write(text: string): Promise<void> {
  if (text && !process.stdout.write(text)) await once(process.stdout, 'drain');
}

const formatCall = ({ path, line, in: around, to, sure }: Call): string =>
  `${path}:${line}${around ? ` ${around}` : ''} -> ${qualifiedName(to)} ${to.path}:${to.line}${sure ? '' : ' (possible)'}\n`;

export async function printCalls(repo: Repository): Promise<void> {
  let [all, sure] = [0, 0];
  const unread = await walkCalls(repo, (calls) => {
    all += calls.length;
    sure += calls.filter((call) => call.sure).length;
    return write(calls.map(formatCall).join(''));
  });
  print(['', `${plural(sure, 'sure call')}, and ${all - sure} possible.`, ...describeUnread(unread)]);
}

/** One call on each line. Nothing is printed before the codebase has loaded, so an error leaves no half of it. */
export async function printCallsAsJson(repo: Repository): Promise<void> {
  const opening = '{"calls": [';
  let count = 0;
  const unread = await walkCalls(repo, (calls) =>
    write(calls.map((call) => `${count++ === 0 ? opening : ','}\n${JSON.stringify(call)}`).join('')),
  );
  print(`${count === 0 ? opening : ''}\n], "unread": ${JSON.stringify(unread)}}`);
}
