import { Argument, type Command } from 'commander';
import { openRepository, type Repository, resolveCommit } from '../../core/base/git/repository.ts';
import { PATHS } from '../../core/base/paths.ts';
import { inspectLayout } from '../../core/publish/layout/inspect.ts';
import { writeAgentsBlock } from '../../core/publish/refresh/agents-block.ts';
import { policyOf } from '../../core/publish/refresh/edc-manifest.ts';
import { readManifest } from '../../core/publish/refresh/manifests.ts';
import { editConfig } from '../../core/source/authored/edit-config.ts';
import { readAuthoredFiles } from '../../core/source/authored/files.ts';
import { parseAuthored } from '../../core/source/authored/read.ts';
import { claudeHooksEntry } from '../../hooks/agents/install/json-entries.ts';
import { isInstalled } from '../../hooks/agents/install/settings-file.ts';
import { examples, report } from '../output.ts';

const MODES = ['advisory', 'inject'] as const;

type Mode = (typeof MODES)[number];
type Options = { json?: boolean };

function showMode(repo: Repository, options: Options): void {
  const authored = parseAuthored(readAuthoredFiles(repo.root));
  const mode = policyOf(authored, readManifest(repo, PATHS.manifest)).defaultMode;
  report(options, { mode }, () => mode);
}

async function setMode(repo: Repository, mode: Mode, options: Options): Promise<void> {
  // Unbalanced markers refuse before anything is written.
  writeAgentsBlock(repo, mode, { dryRun: true });
  const toCommit: string[] = [];
  if (editConfig(repo, ['policy', 'defaultMode'], mode)) toCommit.push(PATHS.config);
  if (writeAgentsBlock(repo, mode)) toCommit.push(PATHS.agents);
  const { refreshOnce } = await import('../../core/publish/refresh/refresh.ts');
  const canBuild = inspectLayout(repo).kind !== 'foreign' && (await resolveCommit(repo, 'HEAD'));
  const { backup } = canBuild ? await refreshOnce(repo, { kind: 'update' }) : { backup: undefined };
  report(options, { mode, toCommit, backup }, () => [
    `The mode is ${mode}.${toCommit.length > 0 ? ` Commit ${toCommit.join(' and ')}.` : ''}`,
    ...(mode === 'inject' && !isInstalled(repo, claudeHooksEntry)
      ? ['It needs the hooks that `ctxd agents install claude` adds.']
      : []),
    ...(backup ? [`Backed up ${backup.paths.join(', ')} to ${backup.folder}`] : []),
  ]);
}

export function define(command: Command): void {
  command
    .addArgument(
      new Argument('[mode]', 'the mode to set; without one, the current mode is printed').choices(MODES),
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
