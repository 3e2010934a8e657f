// Opens the files that a question comes to need, and remembers what it has worked out about them.
import { memoize, perPath } from '../../base/memo.ts';
import { WHOLE_TREE } from '../../source/snapshot/tree.ts';
import type { BlobRef } from '../../syntax/facts/store.ts';
import type { Language } from '../../syntax/facts/types.ts';
import { loadUseSyntax } from '../../syntax/languages/use-syntaxes.ts';
import type { UseStore } from '../../syntax/uses/store.ts';
import type { Codebase } from '../types.ts';
import { computeValue, evaluateTerm } from './evaluate.ts';
import { createMemory } from './memory.ts';
import type { Dialect, Program, Unit } from './model.ts';
import { addSymbols, createUnit } from './units.ts';
import { NOTHING, UNKNOWN } from './values.ts';

export interface Source extends BlobRef {
  language: Language;
}

export interface LoadingProgram extends Program {
  /** The files in a known language, in path order. */
  sources: ReadonlyMap<string, Source>;
  unread: ReadonlyMap<string, string>;
  listOpened(): string[];
  load(paths: Iterable<string>): Promise<Unit[]>;
  /** Maps the items, and parses in batches the further files that doing so comes to need. */
  solve<Item, Result>(items: readonly Item[], work: (item: Item) => Result): Promise<Result[]>;
}

/** Thrown for a file that has yet to be parsed. One object serves, since it is thrown often. */
const NOT_LOADED = new Error('The file has yet to be parsed.');

function listSources(codebase: Codebase): Map<string, Source> {
  const sources = new Map<string, Source>();
  for (const { path, blob, language, role } of codebase.files.values())
    if (blob && language && role !== 'vendored') sources.set(path, { path, blob, language });
  return sources;
}

export function createProgram(codebase: Codebase, store: UseStore): LoadingProgram {
  const sources = listSources(codebase);
  const units = new Map<string, Unit>();
  const unread = new Map<string, string>();
  const dialects = new Map<Language, Dialect>();
  const needed = new Set<string>();
  const remember = createMemory();
  const getValues = memoize((_unit: Unit) => new Map<unknown, unknown>());
  const context = {
    tree: codebase.db.open(WHOLE_TREE),
    listSources: () => sources.keys(),
    getFacts: (path: string) => codebase.files.get(path)?.facts,
    getLinks: (path: string) => codebase.files.get(path)?.links ?? [],
    getExternal: (path: string) => codebase.files.get(path)?.external ?? [],
  };

  const loadDialect = async ({ language }: Source): Promise<Dialect> => {
    const { rules } = (await loadUseSyntax(language)) ?? {};
    if (!rules) return { rules: { createModules: () => ({ locate: () => undefined }), isDynamic: true } };
    const shared = [...dialects.values()].find((other) => other.rules === rules);
    if (shared) return shared;
    const { locate, findOwn, isContested } = await rules.createModules(context);
    const locateFrom = perPath((from) => perPath((specifier) => locate(specifier, from)));
    const dialect: Dialect = {
      rules,
      modules: {
        locate: (specifier, from) => locateFrom(from)(specifier),
        findOwn: findOwn && perPath(findOwn),
        isContested,
      },
    };
    if (rules.prelude) {
      const file = await store.readPrelude(rules.prelude.source, rules.prelude.extension);
      const around = { path: '', family: language.family, program, findLinked: () => [] };
      for (const definition of file.definitions)
        definition.name = definition.name.replace(/^__(?=(?:element|index|key|awaited)$)/, '$');
      const own: Dialect = { rules };
      dialect.prelude = createUnit(file, { ...around, dialect: own });
      own.prelude = dialect.prelude;
    }
    return dialect;
  };

  const open = (path: string): Unit | undefined => {
    const source = sources.get(path);
    if (!source || units.has(path)) return units.get(path);
    const dialect = dialects.get(source.language);
    const file = dialect && store.recall(source);
    if (!dialect || !file) {
      needed.add(path);
      throw NOT_LOADED;
    }
    if (file.problem) unread.set(path, file.problem);
    const findLinked = (name: string): string[] =>
      codebase.files.get(path)?.uses.flatMap((use) => (use.symbol === name && !use.member ? use.path : [])) ??
      [];
    const whole = file.problem ? addSymbols(file, context.getFacts(path)?.symbols ?? []) : file;
    const unit = createUnit(whole, { path, family: source.language.family, dialect, program, findLinked });
    units.set(path, unit);
    return unit;
  };

  const program: LoadingProgram = {
    sources,
    unread,
    listOpened: () => [...units.keys()],
    open,
    remember,
    evaluate(unit, term) {
      if (term === null || term === undefined) return UNKNOWN;
      return remember(getValues(unit), term, NOTHING, () => evaluateTerm(unit, term));
    },
    readValue: (entity) => remember(getValues(entity.unit), entity, NOTHING, () => computeValue(entity)),
    async load(paths) {
      const wanted = [...paths].flatMap((path) => sources.get(path) ?? []);
      await store.prepare(wanted.filter(({ path }) => !units.has(path)));
      for (const source of wanted)
        if (!dialects.has(source.language)) dialects.set(source.language, await loadDialect(source));
      return wanted.map(({ path }) => open(path) as Unit);
    },
    async solve(items, work) {
      const results = new Array(items.length);
      for (let left = [...items.keys()]; left.length > 0; ) {
        left = left.filter((at) => {
          try {
            results[at] = work(items[at] as (typeof items)[number]);
            return false;
          } catch (error) {
            if (error !== NOT_LOADED) throw error;
            return true;
          }
        });
        const paths = [...needed];
        needed.clear();
        if (paths.length > 0) await program.load(paths);
      }
      return results;
    },
  };
  return program;
}
