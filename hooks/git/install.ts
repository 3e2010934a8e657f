import { join, sep } from 'node:path';
import { CtxdError } from '../../core/api/errors.ts';
import { move, remove, writeAtomically } from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import { ALL_HOOKS, HOOKS, type HookName, hookText } from './block.ts';
import {
  type HookFile,
  insertionPoint,
  isShell,
  readHookFile,
  readShebang,
  splitAtBlock,
} from './hook-file.ts';
import { callsCtxd } from './inspect.ts';
import { detectHookManager } from './managers.ts';
import { findPlaces, type HookDir, nativeFolder, resolvePlace, shownPath } from './places.ts';
import { writeRunner } from './runner.ts';

/** The suffix of a hook that could not take the block, and that a new file now calls. */
export const KEPT = '.before-ctxd';
const CREATED = '# ctxd created this file.\n';
const SOURCE_KEPT = `. "$0${KEPT}"\n`;
const RUN_KEPT = `[ ! -x "$0${KEPT}" ] || exec "$0${KEPT}" "$@"\n`;

export interface HookChange {
  hook: HookName;
  path: string;
  /** The file is in the work tree, where teammates get it once it is committed. */
  shared: boolean;
  action: 'created' | 'extended' | 'wrapped' | 'updated' | 'unchanged' | 'manual';
  /** For `manual`: who owns the hook, and the lines that the user has to add to which file. */
  advice?: { owner: string; file: string; lines: string[] };
}

interface Step extends HookChange {
  apply?(): void;
}

const write = (path: string, text: string, mode: number): void =>
  writeAtomically(path, Buffer.from(text, 'latin1'), mode);

/** A linked shell script is sourced where that is safe, since it often picks its work by `$0`. */
function renderWrapper(old: HookFile, block: string, runs: boolean): string {
  const sourced = runs && isShell(old.text) && !/readlink|realpath|BASH_SOURCE/.test(old.text);
  const shebang = (sourced && readShebang(old.text)) || '#!/bin/sh\n';
  return shebang + CREATED + block + (sourced ? SOURCE_KEPT : RUN_KEPT);
}

function planAdvice(place: HookDir, hook: HookName, old: HookFile | undefined): HookChange['advice'] {
  const manager = old && detectHookManager(old.text);
  if (manager) return { owner: manager.name, file: manager.configs[0], lines: manager.renderLines(hook) };
  if (place.kind !== 'foreign') return undefined;
  const lines = hookText(hook, 'global').trimEnd().split('\n');
  return { owner: 'a hooks folder outside this repository', file: join(place.folder, hook), lines };
}

function planEdit(place: HookDir, hook: HookName, old: HookFile | undefined): Pick<Step, 'action' | 'apply'> {
  const path = join(place.folder, hook);
  const block = Buffer.from(hookText(hook, place.kind === 'native' ? 'native' : 'shared')).toString('latin1');
  if (!old) return { action: 'created', apply: () => write(path, `#!/bin/sh\n${CREATED}${block}`, 0o755) };
  // husky runs its files with sh, whatever their mode and first line.
  const runs = old.executable || (place.kind === 'husky' && old.mode !== 0);
  const parts = old.linked ? undefined : splitAtBlock(old.text, path);
  if (parts) {
    const text = parts.before + block + parts.after;
    if (text === old.text && runs) return { action: 'unchanged' };
    return { action: 'updated', apply: () => write(path, text, runs ? old.mode : 0o755) };
  }
  if (runs && !old.linked && isShell(old.text)) {
    const at = insertionPoint(old.text);
    const text = old.text.slice(0, at) + block + old.text.slice(at);
    return { action: 'extended', apply: () => write(path, text, old.mode) };
  }
  if (readHookFile(path + KEPT)) {
    throw new CtxdError(
      `${path} has replaced ctxd's hook, and ${hook}${KEPT} is in the way.`,
      'Remove one of them.',
    );
  }
  const apply = (): void => {
    move(path, path + KEPT);
    try {
      write(path, renderWrapper(old, block, runs), 0o755);
    } catch (error) {
      move(path + KEPT, path);
      throw error;
    }
  };
  return { action: 'wrapped', apply };
}

function planStep(repo: Repository, place: HookDir, hook: HookName): Step {
  const old = readHookFile(join(place.folder, hook));
  const shared = place.kind !== 'foreign' && !place.folder.startsWith(repo.commonDir + sep);
  const subject = { hook, path: shownPath(repo, join(place.folder, hook)), shared };
  const advice = planAdvice(place, hook, old);
  if (!advice) return { ...subject, ...planEdit(place, hook, old) };
  return old && callsCtxd(repo, hook, old)
    ? { ...subject, action: 'unchanged' }
    : { ...subject, action: 'manual', advice };
}

/** Every change is planned before any is made, so a refusal leaves all the hooks as they were. */
export async function installHooks(
  repo: Repository,
  { dryRun = false, hooks = HOOKS }: { dryRun?: boolean; hooks?: readonly HookName[] } = {},
): Promise<HookChange[]> {
  const { active, upcoming } = await findPlaces(repo);
  const places = upcoming ? [active, upcoming] : [active];
  const steps = places.flatMap((place) => hooks.map((hook) => planStep(repo, place, hook)));
  if (!dryRun) {
    writeRunner(repo);
    for (const step of steps) step.apply?.();
  }
  return steps.map(({ apply: _, ...change }) => change);
}

function planRemoval(path: string): (() => void) | undefined {
  const file = readHookFile(path);
  const parts = file && !file.linked && splitAtBlock(file.text, path);
  if (!file || !parts) return undefined;
  const { before, after } = parts;
  const created = before === readShebang(before) + CREATED;
  if (created && (after === SOURCE_KEPT || after === RUN_KEPT) && readHookFile(path + KEPT)) {
    return () => move(path + KEPT, path);
  }
  if (created && ['', SOURCE_KEPT, RUN_KEPT].includes(after)) return () => remove(path);
  return () => write(path, (created ? before.replace(CREATED, '') : before) + after, file.mode);
}

/** Takes the block out of every folder that may hold it, and returns the files that did. */
export async function uninstallHooks(
  repo: Repository,
  hooks: readonly HookName[] = ALL_HOOKS,
): Promise<string[]> {
  const { active } = await findPlaces(repo);
  const usual = [nativeFolder(repo), join(repo.root, '.husky')].map((folder) => resolvePlace(repo, folder));
  const folders = [active, ...usual].flatMap((place) =>
    place && place.kind !== 'foreign' ? place.folder : [],
  );
  const paths = [...new Set(folders)].flatMap((folder) => hooks.map((hook) => join(folder, hook)));
  const removals = paths.map((path) => ({ path, apply: planRemoval(path) })).filter(({ apply }) => apply);
  for (const { apply } of removals) apply?.();
  return removals.map(({ path }) => shownPath(repo, path));
}
