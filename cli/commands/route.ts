import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { CtxdError, UsageError } from '../../core/api/errors.ts';
import { tryStat } from '../../core/api/files.ts';
import { openRepository, type Repository } from '../../core/api/git.ts';
import { createRouter, readRoutes } from '../../core/api/modules.ts';
import { PATHS } from '../../core/api/paths.ts';
import { catchUpIfBuilt } from '../../core/api/refresh.ts';
import { normalizeTypedPath } from '../../core/api/text.ts';
import { pointedPath } from '../arguments.ts';
import { examples, report, warn } from '../output.ts';

interface Options {
  manifest?: string;
  json?: boolean;
}

/** A manifest given by name needs no repository. */
function findRepository({ manifest }: Options): Repository | undefined {
  try {
    return openRepository();
  } catch (error) {
    if (!(error instanceof CtxdError)) throw error;
    if (manifest === undefined) throw new UsageError(error.message, 'Change to one, or use --manifest.');
    return undefined;
  }
}

/** A folder ends in a slash, as prefixes do. */
function spell(repo: Repository | undefined, typed: string): string {
  if (!repo) return normalizeTypedPath(typed);
  const path = pointedPath(repo, typed);
  const isFolder = /[\\/]$/.test(typed) || tryStat(join(repo.root, path))?.isDirectory();
  return isFolder && path ? `${path}/` : path;
}

async function route(typed: string, options: Options): Promise<void> {
  const repo = findRepository(options);
  if (repo && options.manifest === undefined) await catchUpIfBuilt(repo);
  const location =
    options.manifest === undefined ? join(repo?.root ?? '', PATHS.manifest) : resolve(options.manifest);
  const findOwners = createRouter(readRoutes(location, options.manifest ?? PATHS.manifest));
  const spelled = spell(repo, typed);
  // A submodule is a folder on disk and a single path in git.
  const owners = [spelled, spelled.replace(/\/$/, '')].map(findOwners).find(({ length }) => length > 0) ?? [];
  const module = owners.length === 1 ? owners[0] : undefined;
  report(options, { path: spelled, module: module ?? null, owners }, () => module ?? '');
  if (module !== undefined) return;
  warn(
    owners.length === 0
      ? `no module owns ${spelled || '.'}`
      : `${spelled} is ambiguous: ${owners.join(', ')} tie. Give one of them a higher priority.`,
  );
  process.exitCode = owners.length === 0 ? 1 : 2;
}

export function define(command: Command): void {
  command
    .argument('<path>', 'a file or folder, which need not exist')
    .option('--manifest <file>', `route with this manifest instead of ${PATHS.manifest}`)
    .option('--json', 'print JSON')
    .addHelpText('after', '\nExit status: 0 one owner, 1 none, 2 a tie, 64 no usable manifest.')
    .addHelpText('after', examples('ctxd route src/router/trie.ts'))
    .action(route);
}
