import { Argument, type Command } from 'commander';
import { editConfig, parseAuthored, readAuthoredFiles } from '../../core/api/config.ts';
import { openRepository, type Repository, resolveCommit } from '../../core/api/git.ts';
import { inspectLayout } from '../../core/api/layout.ts';
import { PATHS } from '../../core/api/paths.ts';
import { pickPolicy, readManifest, writeAgentsBlock } from '../../core/api/refresh.ts';
import { hasAgentHooks } from '../../hooks/agents/presence.ts';
import { withChoices } from '../arguments.ts';
import { examples, report } from '../output.ts';

const MODES = ['advisory', 'inject'] as const;

type Mode = (typeof MODES)[number];
type Options = { json?: boolean };

function showMode(repo: Repository, options: Options): void {
  const authored = parseAuthored(readAuthoredFiles(repo.root));
  const mode = pickPolicy(authored, readManifest(repo, PATHS.manifest)).defaultMode;
  report(options, { mode }, () => mode);
}

async function setMode(repo: Repository, mode: Mode, options: Options): Promise<void> {
  // Unbalanced markers refuse before anything is written.
  writeAgentsBlock(repo, mode, { dryRun: true });
  const toCommit: string[] = [];
  if (editConfig(repo, ['policy', 'defaultMode'], mode)) toCommit.push(PATHS.config);
  const { changed, warnings } = writeAgentsBlock(repo, mode);
  if (changed) toCommit.push(PATHS.agents);
  const { refreshOnce } = await import('../../core/api/refresh.ts');
  const canBuild = inspectLayout(repo).kind !== 'foreign' && (await resolveCommit(repo, 'HEAD'));
  const { backup } = canBuild ? await refreshOnce(repo, { kind: 'update' }) : { backup: undefined };
  report(options, { mode, toCommit, backup, warnings }, () => [
    `The mode is ${mode}.${toCommit.length > 0 ? ` Commit ${toCommit.join(' and ')}.` : ''}`,
    ...warnings,
    ...(mode === 'inject' && !hasAgentHooks(repo)
      ? ['It needs the hooks that `ctxd agents install claude` adds.']
      : []),
    ...(backup ? [`Backed up ${backup.paths.join(', ')} to ${backup.folder}`] : []),
  ]);
}

export function define(command: Command): void {
  command
    .addArgument(
      withChoices(new Argument('[mode]', 'the mode to set; without one, the current mode is printed'), MODES),
    )
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      "\nadvisory: agents are told where the docs are.\ninject: agent hooks hand them a module's doc.",
    )
    .addHelpText('after', examples('ctxd mode', 'ctxd mode inject'))
    .action((mode: Mode | undefined, options: Options) =>
      mode ? setMode(openRepository(), mode, options) : showMode(openRepository(), options),
    );
}
