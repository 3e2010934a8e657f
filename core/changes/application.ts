// How the application's routes, models and settings differ between two trees.
import type { Repository } from '../base/git/repository.ts';
import { once, perPath } from '../base/memo.ts';
import { byText } from '../base/text/order.ts';
import { dirName, joinPath } from '../base/text/path.ts';
import type { Codebase, RepoFile } from '../graph/types.ts';
import {
  type Declared,
  getDeclared,
  isApplicationFile,
  isSql,
  readParsed,
  readUnparsed,
} from '../knowledge/application/declarations.ts';
import { getModels, type Model, resolveModels } from '../knowledge/application/models.ts';
import { getRoutes, nameRoute, resolveRoutes } from '../knowledge/application/routes.ts';
import { getSettings, resolveSettings } from '../knowledge/application/settings.ts';
import { readStructs, type StructReader } from '../knowledge/application/struct-settings.ts';
import type { CodeSymbol, Import, Link } from '../syntax/facts/types.ts';
import { readStructFile } from '../syntax/frameworks/readers.ts';
import { findTextReader } from '../syntax/frameworks/texts.ts';
import type { Declarations } from '../syntax/frameworks/types.ts';
import { isFunction } from '../syntax/uses/kinds.ts';
import type { FileDelta, Version } from './change.ts';
import { readTexts } from './texts.ts';

export interface ApplicationChange {
  kind: 'endpoint' | 'model' | 'table' | 'column' | 'relation' | 'setting';
  change: 'added' | 'removed';
  /** Such as `POST /api/orders` or `Order.total`. */
  name: string;
  /** Where it is, or was. */
  path: string;
  /** Absent for what is gone. */
  line?: number;
}

type Fact = Pick<ApplicationChange, 'kind' | 'name' | 'path' | 'line'> & { owner?: string };

/** "New endpoint", "Column added", "Setting removed". */
export function nameApplicationChange({ kind, change }: Pick<ApplicationChange, 'kind' | 'change'>): string {
  if (change === 'added' && kind !== 'column' && kind !== 'relation') return `New ${kind}`;
  return `${kind.charAt(0).toUpperCase()}${kind.slice(1)} ${change}`;
}

const listModelFacts = (models: readonly Model[]): Fact[] =>
  models.flatMap(({ kind, name: owner, path, line, columns, relations }): Fact[] => [
    { kind, name: owner, path, line },
    ...columns.map(({ name }): Fact => ({ kind: 'column', name: `${owner}.${name}`, owner, path, line })),
    ...relations
      .filter(({ name }) => !columns.some((column) => column.name === name))
      .map(({ name }): Fact => ({ kind: 'relation', name: `${owner}.${name}`, owner, path, line })),
  ]);

/** The facts of `these` that `others` lacks. A new model's columns go without saying. */
function subtract(these: readonly Fact[], others: readonly Fact[]): Fact[] {
  const toKey = ({ kind, name }: Fact): string => `${kind === 'table' ? 'model' : kind} ${name}`;
  const known = new Set(others.map(toKey));
  const fresh = these.filter(
    (fact) => !known.has(toKey(fact)) && (!fact.owner || known.has(`model ${fact.owner}`)),
  );
  return [...new Map(fresh.map((fact) => [toKey(fact), fact])).values()];
}

/** What the changed files declared before, by the paths that they had. */
function readEarlier(
  repo: Repository,
  { frame }: Codebase,
  files: readonly FileDelta[],
): Map<string, Declarations> {
  const versions = files.flatMap(({ before, role }) => (before ? [{ ...before, role }] : []));
  const unparsed = versions.filter((version) => findTextReader(version.path) && isApplicationFile(version));
  const texts = readTexts(
    repo,
    unparsed.map(({ blob }) => blob),
  );
  return new Map(
    versions.flatMap((version) => {
      const { path, blob = '', facts } = version;
      const text = texts.get(blob);
      // A file too large to compare is taken to be as it is now.
      const readText = (): Declarations | undefined =>
        text === undefined ? readUnparsed(frame.tree, path) : findTextReader(path)?.(text);
      const declared = unparsed.includes(version) ? readText() : facts && readParsed(frame, version, facts);
      return declared ? [[path, declared] as const] : [];
    }),
  );
}

const toSlashes = (text: string): string => `/${text}`.replace(/[./]+/g, '/');

/** An import that is gone has no link today, so its file is told by its name among those that may matter. */
function guessTargets(from: string, { specifier, names }: Import, candidates: readonly string[]): string[] {
  const written = /^\.\.?\//.test(specifier)
    ? (joinPath(dirName(from), specifier) ?? '')
    : specifier.replace(/^[@~]\//, '');
  const module = written.replace(/\.[cm]?[jt]s$/, '');
  const ends = [module, ...names.map(({ name }) => `${module}/${name}`)].map(toSlashes);
  return candidates.filter((path) =>
    ends.some((end) => toSlashes(path.replace(/(\/index|\/__init__)?\.\w+$/, '')).endsWith(end)),
  );
}

/** The codebase with the changed files' earlier facts, and today's links wherever their imports are the same. */
function overlay(codebase: Codebase, files: readonly FileDelta[], declared: Declared): Codebase {
  const earlier = new Map(
    files.flatMap(({ before }) => (before?.facts ? [[before.path, before.facts] as const] : [])),
  );
  const getCandidates = once(() => [...new Set([...declared.keys(), ...earlier.keys()])]);
  const get = perPath((path): RepoFile | undefined => {
    const [now, facts] = [codebase.files.get(path), earlier.get(path)];
    if (!facts) return now;
    const links = facts.imports.flatMap((imported): Link[] => {
      const { specifier, line } = imported;
      const lines =
        now?.facts?.imports.filter((own) => own.specifier === specifier).map((own) => own.line) ?? [];
      const kept = now?.links.filter((link) => lines.includes(link.line)) ?? [];
      const beside = codebase.frame.tree.listFiles(dirName(joinPath(dirName(path), specifier) ?? ''));
      const guessed = guessTargets(path, imported, [...new Set([...getCandidates(), ...beside])]).filter(
        (to) => kept.length === 0 || earlier.has(to),
      );
      const targets = new Set([...kept.map(({ to }) => to), ...guessed]);
      return Array.from(targets, (to) => ({
        to,
        line,
        names: kept.find((link) => link.to === to)?.names ?? [],
      }));
    });
    return {
      path,
      role: now?.role ?? 'source',
      language: now?.language,
      facts,
      links,
      uses: now?.uses ?? [],
      external: [],
      broken: [],
    };
  });
  return Object.create(codebase, {
    files: { value: Object.create(codebase.files, { get: { value: get } }) },
  });
}

const outlineTypes = (version: Version | undefined): string =>
  JSON.stringify(
    version?.facts?.symbols.flatMap(({ kind, signature }) => (isFunction(kind) ? [] : signature)) ?? [],
  );

/** A struct's fields may be no symbols. They have changed if its length has, and may have if no function did. */
function mayChangeFields({ before, after }: FileDelta): boolean {
  const [old, now] = [before?.facts?.symbols ?? [], after?.facts?.symbols ?? []];
  const listLengths = (symbols: readonly CodeSymbol[]): string =>
    symbols.flatMap(({ kind, line, endLine }) => (kind === 'struct' ? endLine - line : [])).join();
  const listBodies = (symbols: readonly CodeSymbol[]): string => symbols.map(({ body }) => body).join();
  return (
    listLengths(old) !== listLengths(now) || (listLengths(now) !== '' && listBodies(old) === listBodies(now))
  );
}

/** A plain class declares nothing by itself, yet its properties are columns if another file stores it. */
function mayDeclare({ frame }: Codebase, delta: FileDelta): boolean {
  const { path, before, after } = delta;
  if (findTextReader(path) || outlineTypes(before) !== outlineTypes(after) || mayChangeFields(delta))
    return true;
  return after?.facts !== undefined && readParsed(frame, delta, after.facts) !== undefined;
}

export function findApplicationChanges(
  repo: Repository,
  codebase: Codebase,
  files: readonly FileDelta[],
): ApplicationChange[] {
  const earlier = readEarlier(repo, codebase, files);
  // What the other files declare may take reading the facts of them all.
  if (earlier.size === 0 && !files.some((delta) => mayDeclare(codebase, delta))) return [];
  const declared = getDeclared(codebase);
  const changed = new Set(files.map(({ path }) => path));
  const touched = [...earlier.entries(), ...[...declared].filter(([path]) => changed.has(path))];
  const touches = (...keys: (keyof Declarations)[]): boolean =>
    touched.some(([path, own]) => keys.some((key) => own[key]?.length || (key === 'tables' && isSql(path))));
  const old: Declared = new Map(
    [...[...declared].filter(([path]) => !changed.has(path)), ...earlier].sort(([a], [b]) => byText(a, b)),
  );
  const past = overlay(codebase, files, old);
  const before: Fact[] = [];
  const after: Fact[] = [];
  if (touches('endpoints', 'mounts', 'routers', 'globals'))
    for (const [facts, routes] of [
      [before, resolveRoutes(past, old)],
      [after, getRoutes(codebase)],
    ] as const)
      facts.push(
        ...routes.map(
          (route): Fact => ({ kind: 'endpoint', name: nameRoute(route), path: route.file, line: route.line }),
        ),
      );
  if (
    touches('entities', 'stored', 'associations', 'tables') ||
    [...declared.values()].some(({ stored }) => stored)
  ) {
    before.push(
      ...listModelFacts(
        resolveModels(past, old, (path) => earlier.get(path) ?? readUnparsed(codebase.frame.tree, path)),
      ),
    );
    after.push(...listModelFacts(getModels(codebase)));
  }
  // A struct without tags declares nothing by itself, yet its fields are settings if another file nests it.
  const readEarlierStructs: StructReader = perPath((path) => {
    const blob = files.find(({ before }) => before?.path === path)?.before?.blob;
    const text = blob && readTexts(repo, [blob]).get(blob);
    return text ? readStructFile(text) : readStructs(codebase.frame.tree, path);
  });
  if (
    touches('settings', 'settingStructs', 'settingLoaders') ||
    [...declared.values()].some(({ settingStructs, settingLoaders }) => settingStructs ?? settingLoaders)
  )
    for (const [facts, settings] of [
      [before, resolveSettings(past, old, readEarlierStructs)],
      [after, getSettings(codebase)],
    ] as const)
      facts.push(...settings.map(({ name, path, line }): Fact => ({ kind: 'setting', name, path, line })));
  return [
    ...subtract(before, after).map(
      ({ kind, name, path }): ApplicationChange => ({ kind, change: 'removed', name, path }),
    ),
    ...subtract(after, before).map(
      ({ kind, name, path, line }): ApplicationChange => ({ kind, change: 'added', name, path, line }),
    ),
  ];
}
