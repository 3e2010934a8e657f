import { join } from 'node:path';
import { tryStat } from '../../core/api/files.ts';
import { type Repository, readConfiguredHooks } from '../../core/api/git.ts';
import { commitDocsSetting } from '../../core/api/layout.ts';
import { type HookName, selectHooks } from './block.ts';
import { findCall, readHookFile } from './hook-file.ts';
import { detectHookManager } from './managers/index.ts';
import { findPlaces, type HookDir, shownPath } from './places.ts';
import { canStartCtxd } from './runner.ts';

export interface HooksStatus {
  kind: HookDir['kind'];
  folder: string;
  /** The hooks through which git will reach ctxd. */
  installed: HookName[];
  missing: HookName[];
  fix?: string;
}

/** The texts of what git runs from its hooks folder, directly or through husky or a hook manager. */
function listScripts(repo: Repository, place: HookDir, hook: HookName): string[] {
  const path = join(place.launchers ?? place.folder, hook);
  const file = readHookFile(path);
  if (!file?.executable) return [];
  if (place.launchers)
    return findCall(file.text, hook) ? [file.text] : [readHookFile(join(place.folder, hook))?.text ?? ''];
  const manager = detectHookManager(file);
  if (!manager) return [file.text];
  const suffix = manager.findChainedSuffix?.(file, hook);
  const chained = suffix ? readHookFile(path + suffix) : undefined;
  return [chained?.executable ? chained.text : '', ...manager.listSureCommands(repo, hook, file)];
}

function suggestFix(place: HookDir, hook: HookName): string {
  if (place.launchers && !tryStat(place.launchers))
    return 'husky has not run in this worktree; run `ctxd init`, or its `prepare` script, as `npm install` does.';
  const manager = detectHookManager(readHookFile(join(place.folder, hook)));
  return `Run \`ctxd init\`${manager ? `, and see that ${manager.name} is installed and does not skip ctxd's entry` : ''}.`;
}

/** Follows the path that git really takes, since a hook can be in place and never run. */
export async function inspectHooks(repo: Repository): Promise<HooksStatus> {
  const [{ active }, configured] = await Promise.all([findPlaces(repo), readConfiguredHooks(repo)]);
  // The docs are committed without this one, which only tidies up after an aborted commit.
  const wanted = selectHooks(commitDocsSetting(repo) === true).filter(
    (hook) => hook !== 'prepare-commit-msg',
  );
  const reachesCtxd = (hook: HookName): boolean =>
    [...configured.listCommands(hook), ...listScripts(repo, active, hook)].some((text) => {
      const call = findCall(text, hook);
      return call !== undefined && canStartCtxd(repo, call, text);
    });
  const installed = wanted.filter(reachesCtxd);
  const missing = wanted.filter((hook) => !installed.includes(hook));
  const status = { kind: active.kind, folder: shownPath(repo, active.folder), installed, missing };
  const last = missing.at(-1);
  return last ? { ...status, fix: suggestFix(active, last) } : status;
}
