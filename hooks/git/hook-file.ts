// Hook files are handled as Latin-1, which keeps every byte whatever their encoding.
import { lstatSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../core/api/errors.ts';
import { tryStat } from '../../core/api/files.ts';
import { HOOK_END, HOOK_START, type HookName, hookCommand, RUNNER } from './block.ts';

export interface HookFile {
  text: string;
  mode: number;
  executable: boolean;
  linked: boolean;
}

export function readHookFile(path: string): HookFile | undefined {
  const stats = tryStat(path);
  const linked =
    tryStat(dirname(path))?.isDirectory() && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!stats?.isFile()) return linked ? { text: '', mode: 0, executable: false, linked } : undefined;
  return {
    text: readFileSync(path, 'latin1'),
    mode: stats.mode,
    executable: process.platform === 'win32' || (stats.mode & 0o100) !== 0,
    linked: Boolean(linked),
  };
}

/** ctxd's block and the text around it; undefined when there is none. */
export function splitAtBlock(
  text: string,
  file: string,
): Record<'before' | 'block' | 'after', string> | undefined {
  const starts = [...text.matchAll(new RegExp(`^${HOOK_START} v\\d+:.*`, 'gm'))];
  const ends = [...text.matchAll(new RegExp(`^${HOOK_END}\\r?(\\n|$)`, 'gm'))];
  const [[start], [end]] = [starts, ends];
  if (!start && !end) return undefined;
  if (!start || !end || starts.length + ends.length > 2 || end.index < start.index) {
    const fix = "Delete what is left of ctxd's block and try again.";
    throw new InputError(file, undefined, `"${HOOK_START}" and "${HOOK_END}" do not pair up`, fix);
  }
  const stop = end.index + end[0].length;
  return {
    before: text.slice(0, start.index),
    block: text.slice(start.index, stop),
    after: text.slice(stop),
  };
}

export function readShebang(text: string): string | undefined {
  return text.match(/^#![^\n]*\n/)?.[0];
}

/** git hands a text file with no `#!` line to sh. */
export function isShell(text: string): boolean {
  if (!text.startsWith('#!')) return !text.includes('\0');
  return /^#! ?(\S*\/env +(-S +)?|\S*\/)(a|ba|da|k|z)?sh\s/.test(text) && readShebang(text) !== undefined;
}

/** The first point where the block can go. husky 8's preamble runs the file a second time, so it stays first. */
export function insertionPoint(text: string): number {
  const preamble = /^\. [^\n]*_\/husky\.sh"?\r?\n/m.exec(text);
  return preamble ? preamble.index + preamble[0].length : (readShebang(text)?.length ?? 0);
}

/** How a script reaches ctxd. A call does not count in a comment, after the script's end, or where sh would choke on CRLF. */
export function findCall(text: string | undefined, hook: HookName): 'runner' | 'command' | undefined {
  for (const line of text?.split('\n') ?? []) {
    if (/^\s*#/.test(line)) continue;
    if (line.includes(RUNNER)) return line.endsWith('\r') ? undefined : 'runner';
    if (line.includes(hookCommand(hook))) return 'command';
    if (/^(exit\b|exec +[^\s<>\d])/.test(line)) break;
  }
  return undefined;
}
