// Plans the edits to a hook manager's config, and to the scripts that its entries run.
import { join } from 'node:path';
import { locateInside, removeInside, writeInside } from '../../../core/api/files.ts';
import type { Repository } from '../../../core/api/git.ts';
import type { HookName } from '../block.ts';
import { type FileEdit, planBlock, planBlockRemoval } from '../edit.ts';
import { planLineEnds } from '../line-ends.ts';
import { addEntry, type ManagerConfig, removeEntry, renderEntry } from './config.ts';
import { type Manager, nameScript } from './manager.ts';

export interface Merge {
  edits: FileEdit[];
  /** The hooks that gained an entry or a script. */
  changed: HookName[];
  /** The entries that could not be merged, as lines for the user to add. */
  unmerged: Map<HookName, string[]>;
}

function planConfig(
  repo: Repository,
  before: ManagerConfig,
  { file, text }: ManagerConfig,
  isEdited = false,
): FileEdit[] {
  if (text === before.text) return [];
  const countComments = (config: string): number => config.split('#').length;
  const loses =
    isEdited || countComments(text) < countComments(before.text) ? Buffer.from(before.text) : undefined;
  const apply = (): void => void (text ? writeInside(repo, file, text) : removeInside(repo, file));
  return [{ path: join(repo.root, file), action: 'updated', loses, apply }];
}

function dropPrinted(manager: Manager, config: ManagerConfig, hook: HookName): ManagerConfig {
  const path = manager.findPrintedEntry(config.settings, hook);
  return (path && removeEntry(config, path)) ?? config;
}

export function planMerge(
  repo: Repository,
  manager: Manager,
  before: ManagerConfig,
  hooks: readonly HookName[],
): Merge {
  const folder = locateInside(repo.root, manager.findScriptFolder(before.settings));
  const merge: Merge = { edits: [], changed: [], unmerged: new Map() };
  let config = before;
  for (const hook of hooks) {
    // Executable, or lefthook would make it so and git would show a change.
    const script = planBlock(join(folder, nameScript(hook)), hook, 'shared');
    const earlier = config;
    if (!manager.findEntry(config.settings, hook)) {
      const cleared = dropPrinted(manager, config, hook);
      const entry = manager.createEntry(cleared.settings, hook);
      config = addEntry(cleared, entry) ?? config;
      if (config === earlier) merge.unmerged.set(hook, renderEntry(config.file, entry).trimEnd().split('\n'));
    }
    merge.edits.push(script);
    if (config !== earlier || script.apply) merge.changed.push(hook);
  }
  const lineEnds = planLineEnds(repo, folder, hooks.map(nameScript), true);
  merge.edits.push(...(lineEnds ? [lineEnds] : []), ...planConfig(repo, before, config));
  return merge;
}

/** `stuck` are the hooks whose entries could not be taken out. Their scripts stay, or the entries would fail. */
export function planUnmerge(
  repo: Repository,
  manager: Manager,
  before: ManagerConfig,
  hooks: readonly HookName[],
): { edits: FileEdit[]; stuck: HookName[] } {
  const folder = manager.findScriptFolder(before.settings);
  const stuck: HookName[] = [];
  let config = before;
  let isEdited = false;
  // In the reverse of the order that added them, which restores a file that had no last line end.
  for (const hook of hooks.toReversed()) {
    config = dropPrinted(manager, config, hook);
    const entry = manager.findEntry(config.settings, hook);
    const without = entry && removeEntry(config, entry.path);
    if (entry && !without) stuck.push(hook);
    isEdited ||= Boolean(without && entry.isEdited);
    config = without ?? config;
  }
  const freed = hooks.filter((hook) => !stuck.includes(hook));
  const scripts = freed.map((hook) => {
    const path = `${folder}/${nameScript(hook)}`;
    return planBlockRemoval(join(repo.root, path), hook, () => removeInside(repo, path));
  });
  const lineEnds = planLineEnds(repo, join(repo.root, folder), freed.map(nameScript), false);
  const edits = [...planConfig(repo, before, config, isEdited), ...scripts, lineEnds];
  return { edits: edits.filter((edit) => edit !== undefined), stuck };
}
