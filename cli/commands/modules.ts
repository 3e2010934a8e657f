import type { Command } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { type Frame, findStatedSummary, loadFrame, pinModules } from '../../core/api/modules.ts';
import { PATHS } from '../../core/api/paths.ts';
import { clip, plural, toOneLine } from '../../core/api/text.ts';
import { columns, examples, paint, report } from '../output.ts';

const SUMMARY_WIDTH = 70;

function fileCounts({ tree, map }: Frame): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of tree.paths.flatMap(map.findOwners)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

function table(frame: Frame, counts: ReadonlyMap<string, number>): string[] {
  const { map } = frame;
  if (map.modules.length === 0) return ['No modules: there are no files to map, or `discover` is off.'];
  const rows = map.modules.map((module) =>
    [
      module.name,
      String(counts.get(module.name) ?? 0),
      module.role,
      module.folder ? `${module.folder}/` : '.',
      clip(findStatedSummary(frame, module) ?? '', SUMMARY_WIDTH),
    ].map(toOneLine),
  );
  const [head = '', ...body] = columns([['MODULE', 'FILES', 'ROLE', 'FOLDER', 'PURPOSE'], ...rows]);
  return [paint('bold', head), ...body];
}

async function showModules(options: { pin?: boolean; json?: boolean }): Promise<void> {
  const repo = openRepository();
  const frame = await loadFrame(repo, { kind: 'worktree' });
  const pinned = options.pin ? pinModules(repo, frame.map) : undefined;
  const counts = fileCounts(frame);
  const modules = frame.map.modules.map((module) => ({
    name: module.name,
    folder: module.folder,
    role: module.role,
    summary: findStatedSummary(frame, module),
    package: module.package?.name || undefined,
    listed: options.pin || module.listed !== undefined,
    fileCount: counts.get(module.name) ?? 0,
    priority: module.priority,
    match: module.match,
  }));
  report(options, { modules, pinned }, () => {
    if (!pinned) return table(frame, counts);
    return pinned.length > 0
      ? `Pinned ${plural(pinned.length, 'module')} in ${PATHS.config}. Rename or merge them there, then commit it.`
      : `Nothing to pin: no module is missing from ${PATHS.config}.`;
  });
}

export function define(command: Command): void {
  command
    .option('--pin', `copy the discovered modules into ${PATHS.config}`)
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd modules', 'ctxd modules --pin'))
    .action(showModules);
}
