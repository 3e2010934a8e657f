// Claude Code skips AGENTS.md where a CLAUDE.md exists, unless that file imports it.
import { lstatSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../base/errors.ts';
import { readTextInside, tryStat } from '../base/files/read.ts';
import { removeInside, writeInside } from '../base/files/write.ts';
import type { Repository } from '../base/git/repository.ts';
import { PATHS } from '../base/paths.ts';
import { blankCode } from '../base/text/markdown-lines.ts';

const AGENTS_IMPORT = `@${PATHS.agents}`;

/** The comment tells this file from the same line that a person wrote. */
const OWN_TEXT = `${AGENTS_IMPORT}\n\n<!-- Added by ctxd. Claude Code reads ${PATHS.agents} through the line above. -->\n`;
const LOCATIONS: readonly string[] = [PATHS.claude, `.claude/${PATHS.claude}`];
const MAX_IMPORT_HOPS = 4;
const SPAN_OR_COMMENT = /`[^`\n]*`|<!--[\s\S]*?-->/g;

function readOrEmpty(repo: Repository, location: string): string {
  try {
    return readTextInside(repo.root, location) ?? '';
  } catch (error) {
    if (error instanceof InputError) return '';
    throw error;
  }
}

/** Whether a file is AGENTS.md under another name, or imports it. Imports inside code do not count. */
function leadsToAgents(repo: Repository, location: string, hops: number): boolean {
  const agents = join(repo.root, PATHS.agents);
  const inode = tryStat(location)?.ino;
  if (location === agents || (inode && inode === tryStat(agents)?.ino)) return true;
  if (hops === 0) return false;
  const imports = blankCode(readOrEmpty(repo, location).split('\n'))
    .join('\n')
    .replace(SPAN_OR_COMMENT, ' ')
    .matchAll(/(?<!\S)@([\w./-]{1,200}\.md)\b/g);
  const targets = new Set(Array.from(imports, ([, path = '']) => resolve(dirname(location), path)));
  return [...targets].some((target) => leadsToAgents(repo, target, hops - 1));
}

const existingFiles = (repo: Repository): string[] =>
  LOCATIONS.filter((path) => tryStat(join(repo.root, path))?.isFile());

export interface MissingImport {
  file: string;
  line: string;
}

/** The CLAUDE.md that keeps Claude Code from reading AGENTS.md, with the line that it lacks. */
export function missingImport(repo: Repository): MissingImport | undefined {
  const files = existingFiles(repo);
  const [file] = files;
  if (!file || files.some((path) => leadsToAgents(repo, join(repo.root, path), MAX_IMPORT_HOPS)))
    return undefined;
  return { file, line: file === PATHS.claude ? AGENTS_IMPORT : `@../${PATHS.agents}` };
}

/** Creates a missing CLAUDE.md: the import of AGENTS.md, then `body`. Says whether it was missing. */
export function createClaudeFile(
  repo: Repository,
  { body, dryRun }: { body?: string; dryRun?: boolean } = {},
): boolean {
  const isTaken = lstatSync(join(repo.root, PATHS.claude), { throwIfNoEntry: false });
  if (isTaken || existingFiles(repo).length > 0) return false;
  if (!dryRun) writeInside(repo, PATHS.claude, body ? `${AGENTS_IMPORT}\n\n${body.trim()}\n` : OWN_TEXT);
  return true;
}

/** Removes a CLAUDE.md that ctxd created and nobody has edited. Says whether there was one. */
export function removeOwnClaudeFile(repo: Repository, { dryRun = false } = {}): boolean {
  const isOwn = readOrEmpty(repo, PATHS.claude) === OWN_TEXT;
  if (isOwn && !dryRun) removeInside(repo, PATHS.claude);
  return isOwn;
}
