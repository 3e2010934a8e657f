import { join } from 'node:path';
import type { Command } from 'commander';
import { resolvePointer } from '../../core/api/context.ts';
import { expectBriefWork } from '../../core/api/engine.ts';
import { CtxdError, UsageError } from '../../core/api/errors.ts';
import { tryStat } from '../../core/api/files.ts';
import { openRepository, type Repository, requireCommit, unquotedPath } from '../../core/api/git.ts';
import { isRunnable } from '../../core/api/graph.ts';
import { assessImpact, findRemovals, type Impact } from '../../core/api/impact.ts';
import { catchUp } from '../../core/api/refresh.ts';
import { describeUnread, qualifiedName } from '../../core/api/symbols.ts';
import { clip, plural } from '../../core/api/text.ts';
import {
  createRevOption,
  currentFolder,
  pointedPath,
  positiveInteger,
  readStandardInput,
} from '../arguments.ts';
import { columns, examples, paint, report, warn } from '../output.ts';

interface Options {
  base?: string;
  rev?: string;
  limit: number;
  json?: boolean;
}

const DEFAULT_LIMIT = 15;

function describeUse({ symbols, kinds }: Impact['direct'][number]): string {
  const connectors = kinds
    .filter((kind) => kind !== 'import' && kind !== 'use')
    .map((kind) => (kind === 'possible use' ? kind : `via ${kind}`));
  return clip([...connectors, ...symbols].join(', '), 60);
}

function describe(impact: Impact, { base, limit }: Options): string[] {
  const { paths, direct, dependents, tests, testCommand, modules, history } = impact;
  if (paths.length === 0) return [`Nothing has changed since ${base}.`];
  const section = (title: string, rows: readonly (readonly string[])[]): string[] => {
    const cut = rows.length > limit ? [`… and ${rows.length - limit} more`] : [];
    const lines = [...columns(rows.slice(0, limit)), ...cut].map((line) => `  ${line}`);
    return rows.length > 0 ? ['', paint('bold', `${title} (${rows.length})`), ...lines] : [];
  };
  const list = (title: string, items: readonly string[]): string[] =>
    section(
      title,
      items.map((item) => [item]),
    );
  // A source file that holds its own tests is listed as both.
  const isTest = new Set(tests.filter(isRunnable));
  const files = paths.length === 1 ? paths[0] : plural(paths.length, 'file');
  const names = [...new Set(impact.symbols.map(qualifiedName))];
  const subject = names.length > 0 ? `${files} (${clip(names.join(', '), 80)})` : files;
  return [
    `${subject}: ${plural(dependents.length, 'dependent')}, ${plural(tests.length, 'test file')}, ${plural(modules.length, 'module')}`,
    ...list(`Changed since ${base}`, base ? paths : []),
    ...section(
      'Used directly by',
      direct.filter(({ path }) => !isTest.has(path)).map((user) => [user.path, describeUse(user)]),
    ),
    ...list(
      'Reached indirectly, nearest first',
      dependents.slice(direct.length).filter((path) => !isTest.has(path)),
    ),
    ...list('Tests, nearest first', tests),
    ...(testCommand ? [`  Run the nearest: ${testCommand}`] : []),
    ...list('Modules', modules),
    ...section(
      'Usually changes with',
      history.map((own) => [
        own.path,
        `${own.together} of ${own.of} commits${paths.length > 1 ? ` to ${own.with}` : ''}`,
      ]),
    ),
  ];
}

function listedPaths(text: string): string[] {
  return (text.includes('\0') ? text.split(/\0(?:\r?\n$)?/) : text.split(/\r?\n/).map(unquotedPath)).filter(
    Boolean,
  );
}

/** Git lists paths from the root, wherever it runs. The work tree shows which is meant, or else history does. */
async function locatePaths(repo: Repository, given: readonly string[]): Promise<string[]> {
  const exists = (path: string): boolean => tryStat(join(repo.root, path)) !== undefined;
  const readings = given.map((typed) => {
    const here = pointedPath(repo, typed);
    if (exists(here)) return [here];
    if (/^\/|(^|\/)\.\.?(\/|$)/.test(typed)) return [here];
    // Typing reads a backslash as a separator and drops outer spaces, which a real name may have.
    return exists(typed) ? [typed] : [...new Set([here, resolvePointer(repo, typed)])];
  });
  const unsure = readings.filter(({ length }) => length > 1).flat();
  const inHistory =
    unsure.length > 0 ? await findRemovals(repo, await requireCommit(repo, 'HEAD'), unsure) : new Map();
  return readings.flatMap((paths) => paths.find((path) => inHistory.has(path)) ?? paths.slice(0, 1));
}

async function showImpact(typed: string[], options: Options): Promise<void> {
  const { base, rev } = options;
  if (typed.length > 0 === (base !== undefined)) {
    throw new UsageError('Give either paths or --base.', 'For example: ctxd impact src/url.ts');
  }
  expectBriefWork();
  const repo = openRepository();
  const isPiped = typed.join() === '-';
  const given = isPiped ? listedPaths(await readStandardInput()) : typed;
  if (given.includes('')) throw new CtxdError('A path is empty.', 'Give . for the whole folder.');
  const paths = await locatePaths(repo, given);
  await catchUp(repo);
  const named = isPiped
    ? { paths, skipUnknown: true }
    : { paths, typed: { texts: given, from: currentFolder() } };
  const impact = await assessImpact(repo, { ...(base === undefined ? named : { base }), rev });
  for (const { reason } of impact.skipped) warn(`Skipped: ${reason}`);
  report(options, impact, () => describe(impact, options));
  if (!options.json) for (const line of describeUnread(impact.unread)) warn(line);
}

export function define(command: Command): void {
  command
    .argument('[paths...]', 'files, folders or symbols; - reads paths from stdin, one a line')
    .option('--base <ref>', 'take the files changed since the merge base with this ref')
    .option(
      '--limit <n>',
      'how many lines each list shows; JSON is never cut',
      positiveInteger,
      DEFAULT_LIMIT,
    )
    .addOption(createRevOption())
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples('ctxd impact src/url.ts', 'ctxd impact Cart.add', 'ctxd impact --base main'),
    )
    .action(showImpact);
}
