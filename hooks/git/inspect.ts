import { join } from 'node:path';
import { readTextInside, tryStat } from '../../core/api/files.ts';
import type { Repository } from '../../core/api/git.ts';
import { commitDocsSetting } from '../../core/api/layout.ts';
import { type HookName, RUNNER, selectHooks } from './block.ts';
import { type HookFile, readHookFile } from './hook-file.ts';
import { detectHookManager, hookCommand } from './managers.ts';
import { findPlaces, type HookDir, shownPath } from './places.ts';

export interface HooksStatus {
  kind: HookDir['kind'];
  folder: string;
  /** The hooks through which git will reach ctxd. */
  installed: HookName[];
  missing: HookName[];
  fix?: string;
}

export function callsCtxd(repo: Repository, hook: HookName, file: HookFile): boolean {
  const configs = detectHookManager(file.text)?.configs.map((path) => readTextInside(repo.root, path)) ?? [];
  return (
    file.text.includes(RUNNER) || [file.text, ...configs].some((text) => text?.includes(hookCommand(hook)))
  );
}

function reachesCtxd(repo: Repository, place: HookDir, hook: HookName): boolean {
  const file = readHookFile(join(place.folder, hook));
  const launched = place.launchers ? readHookFile(join(place.launchers, hook)) : file;
  return Boolean(file && launched?.executable && callsCtxd(repo, hook, file));
}

/** Follows the path that git really takes, since a hook can be in place and never run. */
export async function inspectHooks(repo: Repository): Promise<HooksStatus> {
  const { active } = await findPlaces(repo);
  const wanted = selectHooks(commitDocsSetting(repo) === true);
  const installed = wanted.filter((hook) => reachesCtxd(repo, active, hook));
  const missing = wanted.filter((hook) => !installed.includes(hook));
  const status = { kind: active.kind, folder: shownPath(repo, active.folder), installed, missing };
  if (missing.length === 0) return status;
  const fix =
    active.launchers && !tryStat(active.launchers)
      ? 'husky has not run in this worktree; run its `prepare` script, as `npm install` does.'
      : 'Run `ctxd init`.';
  return { ...status, fix };
}
