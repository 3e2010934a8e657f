import { realpathSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { CtxdError } from '../core/errors.ts';
import { locateInside } from '../core/files/contain.ts';
import { statOf } from '../core/files/read.ts';
import type { Repository } from '../core/git/repository.ts';
import { decodeText } from '../core/text/decode.ts';
import { normalizeTypedPath } from '../core/text/path.ts';

/** For an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('It must be a whole number above zero.');
  return Number(value);
}

/** A typed path as git spells it: taken from the current folder, or from the root if only there it exists. */
export function repositoryPath(repo: Repository, typed: string): string {
  const path = normalizeTypedPath(typed);
  const fromHere = resolve(realpathSync.native(process.cwd()), path);
  const fromRoot = resolve(repo.root, path);
  const absolute = !statOf(fromHere) && statOf(fromRoot) ? fromRoot : fromHere;
  const spelled = (location: string): string => relative(repo.root, location).split(sep).join('/');
  if (!/^\.\.(\/|$)/.test(spelled(absolute))) return spelled(absolute);
  try {
    return spelled(locateInside(repo.root, absolute));
  } catch {
    throw new CtxdError(`${typed} is outside this repository.`, `Give a path under ${repo.root}.`);
  }
}

export async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  return decodeText(Buffer.concat(chunks));
}
