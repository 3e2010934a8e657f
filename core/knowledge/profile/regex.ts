// The profile's regexes are people's own, and JavaScript's engine can backtrack for years on one.
import { type Context, createContext, Script } from 'node:vm';
import { errorCode } from '../../base/errors.ts';
import { escapeRegex } from '../../base/text/compose.ts';

const LIMIT_MS = 1000;
const MAX_TRIES = 5;

export class RunawayRegex extends Error {
  /** The path that it was run on, or of the file whose text it was run on. */
  readonly subject: string;

  constructor(subject: string) {
    super(`backtracks without end on ${subject}, and was stopped`);
    this.subject = subject;
  }
}

/** Throws a SyntaxError. Python's `(?i)` and `(?P<name>…)` are read too, since its tools share the file. */
export function compileRegex(source: string, flags = ''): RegExp {
  const [lead = '', inline = ''] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const body = source.slice(lead.length).replace(/(?<!\\)\(\?P</g, '(?<');
  return new RegExp(body, [...new Set(flags + inline)].join(''));
}

export function countGroups(source: string): number {
  // The empty branch comes first, so that the regex itself never runs.
  return (new RegExp(`|${compileRegex(source).source}`).exec('')?.length ?? 1) - 1;
}

let sandbox: { context: Context; script: Script } | undefined;

/** Only a script's timeout can interrupt a regex on this thread. */
function finishes(work: () => void): boolean {
  sandbox ??= { context: createContext(), script: new Script('work()') };
  sandbox.context.work = work;
  try {
    sandbox.script.runInContext(sandbox.context, { timeout: LIMIT_MS });
    return true;
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    sandbox.context.work = undefined;
  }
}

/**
 * `items.map(run)`, which throws a RunawayRegex once one item has had a second to itself. Time in which
 * a busy or sleeping machine did not run this process is not held against the regex.
 */
export function mapBounded<T, R>(
  items: readonly T[],
  run: (item: T) => R,
  toSubject: (item: T) => string,
): R[] {
  const results: R[] = [];
  const work = (): void => {
    while (results.length < items.length) results.push(run(items[results.length] as T));
  };
  for (let tries = 0, spentMs = 0; results.length < items.length; ) {
    const done = results.length;
    const started = process.cpuUsage();
    if (finishes(work)) break;
    const isStuck = results.length === done;
    tries = isStuck ? tries + 1 : 0;
    spentMs = isStuck ? spentMs + process.cpuUsage(started).user / 1000 : 0;
    if (spentMs > LIMIT_MS / 2 || tries >= MAX_TRIES) throw new RunawayRegex(toSubject(items[done] as T));
  }
  return results;
}

/** The path on which each regex ran away, so that a daemon waits for it once. */
const stoppedOn = new Map<string, string>();

/** Other tools match the profile's regexes against absolute paths, so a regex may expect a separator before the first folder. */
export function pathsMatching(source: string, paths: readonly string[]): string[] {
  const known = stoppedOn.get(source);
  if (known !== undefined && paths.includes(known)) throw new RunawayRegex(known);
  const regex = compileRegex(source);
  try {
    const matches = mapBounded(paths, (path) => regex.test(path) || regex.test(`/${path}`), String);
    return paths.filter((_, index) => matches[index]);
  } catch (error) {
    if (error instanceof RunawayRegex) stoppedOn.set(source, error.subject);
    throw error;
  }
}

/** Like `pathsMatching`, but a regex that times out matches nothing; doctor reports it. */
export function pathsMatchingAny(sources: readonly string[], paths: readonly string[]): string[] {
  const matching = (source: string): string[] => {
    try {
      return pathsMatching(source, paths);
    } catch (error) {
      if (error instanceof RunawayRegex) return [];
      throw error;
    }
  };
  return [...new Set(sources.flatMap(matching))];
}

export const SEPARATOR = '[\\\\/]';

/** A folder's regex, unanchored where that matches nothing else, so that it works on absolute paths too. */
export function folderRegex(folder: string, paths: readonly string[]): string {
  const prefix = `${folder}/`;
  const isAmbiguous = paths.some((path) => !path.startsWith(prefix) && path.includes(prefix));
  return (isAmbiguous ? '^' : '') + escapeRegex(prefix).replaceAll('/', SEPARATOR);
}

/** Whether an earlier use of a path regex ran away, without running it again. */
export function earlierRunaway(source: string): RunawayRegex | undefined {
  const path = stoppedOn.get(source);
  return path === undefined ? undefined : new RunawayRegex(path);
}
