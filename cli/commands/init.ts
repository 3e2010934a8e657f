import type { Command } from 'commander';
import { openRepository } from '../../core/api/git.ts';
import { PATHS } from '../../core/api/paths.ts';
import { expectBuild } from '../../core/api/refresh.ts';
import { dirName, groupBy, plural } from '../../core/api/text.ts';
import { KEPT } from '../../hooks/git/edit.ts';
import type { HookChange } from '../../hooks/git/install.ts';
import { type Setup, setUp } from '../../hooks/git/setup.ts';
import { adoptionLines } from '../adoption-report.ts';
import { adviseOnIgnored, examples, report } from '../output.ts';
import { withProgress } from '../progress.ts';
import { hookBackupLines, refreshLines, renderList } from '../refresh-report.ts';

interface Options {
  commitDocs?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

function contextLines({ build, adoption, warnings }: Setup, dryRun: boolean): string[] {
  if (adoption && dryRun) return [];
  if (!build)
    return ['This repository has no commit yet. The first one builds the context.', ...(warnings ?? [])];
  const lines = refreshLines(build, dryRun);
  if (dryRun || build.kind !== 'build') return lines;
  return [...lines, `Agents start at ${PATHS.boot}; the module map is ${PATHS.index}.`];
}

function hookLines(hooks: readonly HookChange[], dryRun: boolean): string[] {
  const placed = hooks.filter(({ action }) => action !== 'manual');
  return [...groupBy(placed, ({ path, manager }) => (manager ? path : dirName(path)))].flatMap(
    ([folder, changes]) => {
      const changed = changes.filter(({ action }) => action !== 'unchanged');
      if (changed.length === 0) return `Hooks are already installed in ${folder}.`;
      const beside = changed.flatMap(({ hook, action }) => {
        if (action === 'wrapped') return `  The existing ${hook} is kept as ${hook}${KEPT}.`;
        const order = hook === 'pre-commit' ? 'before' : 'after';
        return action === 'extended' ? `  The existing ${hook} runs ${order} ctxd's step.` : [];
      });
      const names = changed.map(({ hook }) => hook).join(', ');
      return [`${dryRun ? 'Would install' : 'Installed'} hooks in ${folder}: ${names}.`, ...beside];
    },
  );
}

/** Not indented, since the lines have to be pasted as they are. */
function adviceLines(hooks: readonly HookChange[]): string[] {
  return hooks.flatMap(({ hook, advice, manager }) =>
    advice
      ? [
          '',
          manager
            ? `ctxd cannot safely edit ${advice.file}. For ${hook}, merge this with what it holds:`
            : `${hook} belongs to ${advice.owner}, so it is left alone. Add to ${advice.file}:`,
          '',
          ...advice.lines,
        ]
      : [],
  );
}

function trackingLines({ commitDocs, untracked, unhooked }: Setup, dryRun: boolean): string[] {
  const what = commitDocs ? 'that would change with every commit' : 'that ctxd generates';
  const verb = dryRun ? 'Would untrack' : 'Untracked';
  return [
    ...(commitDocs ? ['The docs are tracked: each commit rebuilds and stages them.'] : []),
    ...(untracked.length > 0 ? [`${verb} ${plural(untracked.length, 'file')} ${what} (still on disk):`] : []),
    ...renderList('-', untracked),
    ...unhooked.map((path) => `Took ctxd out of ${path}.`),
  ];
}

function commitLines({ toCommit, ignored }: Setup, dryRun: boolean): string[] {
  if (toCommit.length === 0) return [];
  return [
    `${dryRun ? 'Would write, for you to commit:' : 'Review and commit:'} ${toCommit.join(', ')}`,
    ...adviseOnIgnored(ignored),
  ];
}

function agentHint({ hooks }: Setup): string[] {
  const gap = hooks.some(({ advice }) => advice) ? [''] : [];
  return [
    ...gap,
    'To connect Claude Code, Codex, Gemini CLI, Cursor, Copilot or opencode, run `ctxd agents install`.',
  ];
}

async function init(options: Options): Promise<void> {
  const { dryRun = false } = options;
  const repo = openRepository();
  expectBuild(repo);
  const setup = await withProgress('Parsing', (onProgress) =>
    setUp(repo, { commitDocs: options.commitDocs, dryRun, onProgress }),
  );
  report(options, setup, () => [
    ...(setup.adoption ? adoptionLines(setup.adoption, dryRun) : []),
    ...contextLines(setup, dryRun),
    ...hookLines(setup.hooks, dryRun),
    ...hookBackupLines(setup.hookBackup),
    ...trackingLines(setup, dryRun),
    ...commitLines(setup, dryRun),
    ...adviceLines(setup.hooks),
    ...(dryRun ? [] : agentHint(setup)),
  ]);
}

export function define(command: Command): void {
  command
    .option('--commit-docs', 'keep the docs in git, and rebuild them in each commit')
    .option('--no-commit-docs', 'stop tracking them')
    .option('--dry-run', 'list what would be written')
    .option('--json', 'print JSON')
    .addHelpText('after', examples('ctxd init', 'ctxd init --commit-docs', 'ctxd init --dry-run'))
    .action(init);
}
