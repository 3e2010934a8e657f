import { join } from 'node:path';
import { InputError } from '../../../core/api/errors.ts';
import {
  locateInside,
  readInside,
  readStateFile,
  remove,
  removeInside,
  tryStat,
  writeAtomically,
  writeInside,
} from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import { BOM, shortHash, toRawText } from '../../../core/api/text.ts';
import { type AgentEntry, SERVER_NAME } from './entry.ts';

const MAX_BYTES = 1024 * 1024;

/** A change that has been worked out, so that a bad file refuses before any other is written. */
export interface Plan {
  action: 'created' | 'updated' | 'removed' | 'unchanged';
  /** It drops lines that a person added to ctxd's entry. */
  losesText?: boolean;
  apply(): void;
}

/** Removal also takes what ends up empty, such as `"hooks": {}`. This remembers where that was there before. */
interface Original {
  version: 1;
  text: string;
  afterRemoval: string;
}

const UNCHANGED: Plan = { action: 'unchanged', apply() {} };

export const originalsFolder = (repo: Repository): string => join(repo.stateDir, 'agent-settings');
const originalPath = (repo: Repository, file: string): string =>
  join(originalsFolder(repo), `${shortHash(file)}.json`);

function open(repo: Repository, file: string): { exists: boolean; text: string; save(text: string): void } {
  const bytes = readInside(repo.root, file, MAX_BYTES);
  const raw = toRawText(bytes ?? Buffer.alloc(0));
  const bom = BOM.exec(raw.text)?.[0] ?? '';
  return {
    exists: bytes !== undefined,
    text: raw.text.slice(bom.length),
    save: (text) => writeInside(repo, file, raw.encode(bom + text)),
  };
}

function requireWritable(repo: Repository, file: string): void {
  const location = locateInside(repo.root, file);
  if (tryStat(location)?.isDirectory()) throw new InputError(file, undefined, 'is a folder', 'Move it away.');
  if (tryStat(join(location, '..'))?.isFile()) {
    throw new InputError(file, undefined, 'a file is in the place of its folder', 'Move that file away.');
  }
}

export function planInstall(repo: Repository, entry: AgentEntry): Plan {
  requireWritable(repo, entry.file);
  const { exists, text, save } = open(repo, entry.file);
  const edited = entry.add(text);
  if (edited === text) return UNCHANGED;
  const original: Original = { version: 1, text, afterRemoval: entry.remove(edited) };
  const isWorthKeeping = exists && entry.remove(text) === text && (original.afterRemoval !== text || !text);
  return {
    action: exists ? 'updated' : 'created',
    apply() {
      remove(originalPath(repo, entry.file));
      if (isWorthKeeping) writeAtomically(originalPath(repo, entry.file), JSON.stringify(original), 0o600);
      save(edited);
    },
  };
}

const splitWords = (text: string): string[] => text.match(/[^\s,:=[\]{}]+/g) ?? [];

export function planUninstall(repo: Repository, entry: AgentEntry): Plan {
  // A file that never names ctxd is none of our business, even if it is broken.
  if (!holds(repo, entry, (text) => text.includes(SERVER_NAME))) return UNCHANGED;
  const { text, save } = open(repo, entry.file);
  const edited = entry.remove(text);
  if (edited === text) return UNCHANGED;
  const original = readStateFile<Original>(originalPath(repo, entry.file), 1);
  const restored = original?.afterRemoval === edited ? original.text : edited || undefined;
  const recoverable = new Set(splitWords(entry.add(edited)));
  return {
    action: restored === undefined ? 'removed' : 'updated',
    losesText: splitWords(text).some((word) => !recoverable.has(word)),
    apply() {
      if (restored === undefined) removeInside(repo, locateInside(repo.root, entry.file));
      else save(restored);
      remove(originalPath(repo, entry.file));
    },
  };
}

/** False too for a file that cannot be read. */
function holds(repo: Repository, { file }: AgentEntry, test: (text: string) => boolean): boolean {
  try {
    return test(open(repo, file).text);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** An agent cannot use a file that does not parse, whatever it holds. An earlier release's fewer hooks count. */
export function isInstalled(repo: Repository, entry: AgentEntry): boolean {
  return holds(repo, entry, (text) => entry.add(text) === text || entry.remove(text) !== text);
}
