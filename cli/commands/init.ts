import type { Command } from 'commander';
import { openRepository } from '../../core/git/repository.ts';
import { PATHS } from '../../core/paths.ts';
import { groupBy } from '../../core/text/order.ts';
import { folderOf } from '../../core/text/path.ts';
import { type HookChange, KEPT } from '../../hooks/git/install.ts';
import { type Setup, setUp } from '../../hooks/git/setup.ts';
import { examples, report } from '../output.ts';
import { withProgress } from '../progress.ts';
import { refreshLines } from '../refresh-report.ts';

interface Options {
  commitDocs?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

function contextLines({ build }: Setup, dryRun: boolean): string[] {
  if (!build) return ['This repository has no commit yet. The first one builds the context.'];
  const lines = refreshLines(build, dryRun);
  if (dryRun || build.kind !== 'build') return lines;
  return [...lines, `Agents start at ${PATHS.boot}; the module map is ${PATHS.index}.`];
}

function hookLines(hooks: readonly HookChange[], dryRun: boolean): string[] {
  const placed = hooks.filter(({ action }) => action !== 'manual');
  return [...groupBy(placed, ({ path }) => folderOf(path))].flatMap(([folder, changes]) => {
    const changed = changes.filter(({ action }) => action !== 'unchanged');
    if (changed.length === 0) return `Hooks are already installed in ${folder}.`;
    const beside = changed.flatMap(({ hook, action }) => {
      if (action === 'wrapped') return `  The existing ${hook} is kept as ${hook}${KEPT}.`;
      return action === 'extended' ? `  The existing ${hook} runs after ctxd's lines.` : [];
    });
    const names = changed.map(({ hook }) => hook).join(', ');
    return [`${dryRun ? 'Would install' : 'Installed'} hooks in ${folder}: ${names}.`, ...beside];
  });
}

/** Not indented, since the lines have to be pasted as they are. */
function adviceLines(hooks: readonly HookChange[]): string[] {
  return hooks.flatMap(({ hook, advice }) =>
    advice
      ? [
          '',
          `${hook} belongs to ${advice.owner}, so it is left alone. Add to ${advice.file}:`,
          '',
          ...advice.lines,
        ]
      : [],
  );
}

async function init(options: Options): Promise<void> {
  const { dryRun = false } = options;
  const repo = openRepository();
  const setup = await withProgress('Parsing', (onProgress) =>
    setUp(repo, { commitDocs: options.commitDocs, dryRun, onProgress }),
  );
  const toCommit = setup.toCommit.join(', ');
  report(options, setup, () => [
    ...contextLines(setup, dryRun),
    ...hookLines(setup.hooks, dryRun),
    ...(toCommit ? [`${dryRun ? 'Would write, for you to commit:' : 'Review and commit:'} ${toCommit}`] : []),
    ...adviceLines(setup.hooks),
  ]);
}

export function define(command: Command): void {
  command
    .option('--commit-docs', 'track the stable docs, and rebuild them in each commit')
    .option('--dry-run', 'list what would be written')
    .option('--json', 'print only JSON')
    .addHelpText('after', examples('ctxd init', 'ctxd init --dry-run'))
    .action(init);
}
