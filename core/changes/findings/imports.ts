import { runGit } from '../../base/git/run.ts';
import { code } from '../../base/text/markdown.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import type { RepoFile } from '../../graph/types.ts';
import type { Import } from '../../syntax/facts/types.ts';
import type { Analysis } from '../analysis.ts';
import type { BaseTree } from '../base-tree.ts';
import { type FileDelta, isRenamed } from '../change.ts';
import { canBreak, type Finding } from './finding.ts';
import { recallLinks, toImportUnit } from './former-links.ts';

/** The word by which an import would name a file: `cart` for `cart.ts`, `cart/index.ts` and the Go package `cart`. */
function toImportedWord(path: string): string {
  const stem = baseName(toImportUnit(path)).split('.')[0] ?? '';
  return /^(index|__init__|mod)$/.test(stem) ? baseName(dirName(path)) : stem;
}

/** A file that left the tree and is ignored now is made by a build, so its importers still find it. */
async function isBuilt({ repo }: Analysis, path: string): Promise<boolean> {
  const env = { GIT_LITERAL_PATHSPECS: '0' };
  return (await runGit(repo, ['check-ignore', '--quiet', '--no-index', '--', path], { env })).status === 0;
}

/** The files that left which an import could have named, going by its words. */
function listNamed(
  path: string,
  { specifier, names }: Import,
  vacated: ReadonlyMap<string, FileDelta[]>,
): FileDelta[] {
  // `.` and `..` name a folder by where the importer is.
  const words = `${/^[./]+$/.test(specifier) ? path : ''}/${specifier}`.split(/[/.:\\]/);
  return [...words, ...names.map(({ name }) => name)].flatMap((word) => vacated.get(word) ?? []);
}

async function judgeImport(
  analysis: Analysis,
  base: BaseTree,
  file: RepoFile,
  entry: Import,
  named: readonly FileDelta[],
): Promise<Finding[]> {
  const [{ path }, { specifier, line }] = [file, entry];
  const isBroken = file.broken.some((other) => other.specifier === specifier);
  const words = named.map(({ before }) => toImportedWord(before?.path ?? ''));
  const isLinked = file.links.some((link) => link.line === line || words.includes(toImportedWord(link.to)));
  const own = analysis.filesByPath.get(path);
  const isNew = own !== undefined && !own.before?.facts?.imports.some((old) => old.specifier === specifier);
  const hasMoved = own !== undefined && isRenamed(own) && !isNew;
  if (named.length > 0 ? !isBroken && isLinked : !isBroken || !(isNew || hasMoved)) return [];

  const { imports, broken } = await recallLinks(analysis, base, path);
  const targets = imports.flatMap(([old, target]) => (old === specifier ? target : []));
  const lost = named.find(({ before }) => before && targets.includes(before.path));
  if (broken.includes(specifier) || (lost?.before ? await isBuilt(analysis, lost.before.path) : !isBroken))
    return [];
  // A new import may name a file that a build writes, and a library may have taken the place of a module.
  const mayBeLibrary = !isBroken && file.external.some((name) => specifier.startsWith(name));
  const isSure = lost ? !mayBeLibrary && !entry.form?.startsWith('optional') : hasMoved && targets.length > 0;
  const fate = lost?.after ? `is now ${code(lost.path)}` : 'was deleted';
  const why = lost?.before
    ? `: ${code(lost.before.path)} ${fate}`
    : hasMoved
      ? ' from where this file is now'
      : '';
  const message = `${code(specifier)} ${isSure ? 'no longer resolves' : 'names no file of the repository'}${why}.`;
  const severity = isSure ? 'error' : 'warning';
  return [
    { code: 'import-unresolved', severity, file: path, line, message, cause: { path: lost?.path ?? path } },
  ];
}

/** Who imported these files at the base, by today's paths. */
async function listFormerImporters(
  { files }: Analysis,
  base: BaseTree,
  gone: readonly FileDelta[],
): Promise<string[]> {
  const newPaths = new Map(files.map(({ before, path }) => [before?.path, path]));
  const importers: string[] = [];
  for (const old of gone.flatMap(({ before }) => before?.path ?? []))
    importers.push(
      ...(await base.recall(`importers ${old}`, async () =>
        (await base.load()).getDependents(old).map(({ path }) => path),
      )),
    );
  return importers.map((path) => newPaths.get(path) ?? path);
}

/** Imports of files that left, and imports of the changed files that lead nowhere. */
export async function findBrokenImports(analysis: Analysis, base: BaseTree): Promise<Finding[]> {
  const { codebase, files } = analysis;
  const gone = files.filter(
    (delta) => delta.before && (!delta.after || isRenamed(delta)) && delta.role !== 'docs',
  );
  const vacated = groupBy(gone, ({ before }) => toImportedWord(before?.path ?? ''));
  const findings: Finding[] = [];
  for (const path of new Set([
    ...files.map((delta) => delta.path),
    ...(await listFormerImporters(analysis, base, gone)),
  ])) {
    const file = codebase.files.get(path);
    if (!file || !canBreak(file)) continue;
    for (const entry of [...file.broken, ...(vacated.size > 0 ? (file.facts?.imports ?? []) : [])])
      findings.push(...(await judgeImport(analysis, base, file, entry, listNamed(path, entry, vacated))));
  }
  return findings;
}
