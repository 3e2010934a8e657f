// The application's models and tables, with their columns and relations.
import { query } from '../../base/query/query.ts';
import { toPlural, toSnakeCase } from '../../base/text/inflect.ts';
import { byText, groupBy } from '../../base/text/order.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { isCollection, readElementType } from '../../syntax/frameworks/models/type-names.ts';
import type { Declarations, Relation } from '../../syntax/frameworks/types.ts';
import { type Declared, getDeclared, isSql, OLD_MODELS, readUnparsed } from './declarations.ts';
import { Hierarchy, type Placed, shorten } from './hierarchy.ts';
import { findDeclaration, findImportedFiles } from './locate.ts';
import { classifyStructs } from './structs.ts';
import { replayTables, type Table } from './tables.ts';

export interface Model {
  name: string;
  /** A `table` is one that no class stands for. */
  kind: 'model' | 'table';
  path: string;
  line: number;
  /** Where the code or the schema says. */
  table?: string;
  /** The model that it extends, which has the rest of its columns. */
  parent?: string;
  columns: { name: string; type?: string }[];
  relations: Relation[];
}

const MAX_DEPTH = 8;

const keepDistinct = <T extends { name: string }>(items: readonly T[]): T[] => [
  ...new Map(items.map((item) => [item.name, item])).values(),
];

/** A plain class that a context stores, and the classes that it extends, from their symbols. */
function readPlainClass(codebase: Codebase, from: string, name: string, depth = 0): Placed[] {
  const found = depth < MAX_DEPTH ? findDeclaration(codebase, from, { name }) : undefined;
  if (!found) return [];
  const { path, symbol } = found;
  const properties = codebase.files
    .get(path)
    ?.facts?.symbols.filter(
      ({ parent, kind, exported, signature }) =>
        parent === name && kind === 'property' && exported && !/\bstatic\b|=>/.test(signature),
    );
  const columns = (properties ?? []).map((own) => ({
    name: own.name,
    line: own.line,
    type: new RegExp(String.raw`(\S+) ${own.name}\s*(?:[{=]|$)`).exec(own.signature)?.[1],
  }));
  const bases = symbol.bases ?? [];
  return [
    { name, path, line: symbol.line, kind: depth === 0 ? 'model' : 'part', bases, columns, relations: [] },
    ...bases.flatMap((base) => readPlainClass(codebase, path, base, depth + 1)),
  ];
}

function listEntities(codebase: Codebase, declared: Declared): Placed[] {
  const own = [...declared].flatMap(([path, { entities = [] }]) =>
    entities.map((entity) => ({ ...entity, path })),
  );
  const stored = [...declared].flatMap(([path, { stored = [] }]) =>
    stored.flatMap(({ name }) => readPlainClass(codebase, path, name)),
  );
  const all = new Map<string, Placed>();
  for (const entity of [...stored, ...own]) {
    const key = `${entity.path}\0${entity.name}`;
    const earlier = all.get(key);
    const isBare = earlier && entity.columns.length + entity.relations.length === 0;
    all.set(key, { ...(isBare ? earlier : entity), kind: earlier?.kind === 'model' ? 'model' : entity.kind });
  }
  return classifyStructs([...all.values()], new Set(stored.map(({ name }) => name)));
}

function findTable(tables: ReadonlyMap<string, Table>, { name, table }: Placed): Table | undefined {
  const usual = [name, shorten(name)].map(toSnakeCase).flatMap((own) => [toPlural(own), own]);
  return (table ? [table.toLowerCase()] : usual).map((own) => tables.get(own)).find(Boolean);
}

/** A gem's own kind of record, such as `RailsSettings::Base`. */
const extendsGem = ({ kind, bases }: Placed): boolean => kind === 'heir' && /::Base$/.test(bases?.[0] ?? '');

/** The file's own `Status` is an enum or an alias, whatever model has that name elsewhere. */
const isOtherType = ({ files }: Codebase, path: string, name: string): boolean =>
  files.get(path)?.facts?.symbols.some((own) => own.name === name && /^(type|enum)$/.test(own.kind)) === true;

/** `time.Duration` is a library's type, whatever model has that name. */
function isLibraryType(codebase: Codebase, path: string, type: string): boolean {
  const qualifier = /(\w+)\.\w+\W*$/.exec(type)?.[1];
  return qualifier !== undefined && findImportedFiles(codebase, path, qualifier)?.length === 0;
}

function joinModels(codebase: Codebase, declared: Declared): Model[] {
  const entities = listEntities(codebase, declared);
  const hierarchy = new Hierarchy(codebase, entities);
  const tables = replayTables(declared);
  const stored = new Map(
    entities
      .filter((entity) => hierarchy.isStored(entity) || (extendsGem(entity) && findTable(tables, entity)))
      .map((entity) => [entity, findTable(tables, entity)]),
  );
  const owners = new Map(
    [...stored].flatMap(([{ name }, table]) => (table ? [[table.name, name] as const] : [])),
  );
  const byTable = new Map(
    [...stored.keys()].flatMap(({ name, table }) =>
      (table ? [table] : [name.toLowerCase(), toPlural(toSnakeCase(name))]).map(
        (own) => [own, name] as const,
      ),
    ),
  );
  const associations = groupBy(
    [...declared.values()].flatMap((own) => own.associations ?? []),
    ({ owner }) => owner.toLowerCase(),
  );
  const nameTarget = (relation: Relation): Relation => ({
    ...relation,
    target: owners.get(relation.target) ?? byTable.get(relation.target) ?? relation.target,
  });

  const models = Array.from(stored, ([entity, table]): Model => {
    const ancestors = hierarchy.listAncestors(entity);
    const parent = ancestors.find((other) => stored.has(other));
    const inherited = parent ? [parent, ...hierarchy.listAncestors(parent)] : [];
    const parts = [entity, ...ancestors.filter((other) => !inherited.includes(other))].reverse();
    const findModel = (name: string): string | undefined => {
      const other = hierarchy.find(name, entity);
      return other && stored.has(other) ? other.name : undefined;
    };
    const stated = [
      ...parts.flatMap((part) => part.relations),
      ...(associations.get(entity.name.toLowerCase()) ?? []),
    ];
    const relations: Relation[] = stated.flatMap((relation): Relation[] => {
      const { name, target, isMany, through } = relation;
      const other = hierarchy.findTarget(relation, entity);
      if (other && stored.has(other)) return [{ name, target: other.name, isMany }];
      // Such a relation is named after another relation, which need not be a model's name.
      return through ? [] : [{ name, target, isMany }];
    });
    const columns: Model['columns'] = [];
    for (const { name, type } of parts.flatMap((part) => part.columns)) {
      const element = type && /[A-Z]/.test(type) ? readElementType(type) : undefined;
      const target = element && !isOtherType(codebase, entity.path, element) ? findModel(element) : undefined;
      if (type && target && !isLibraryType(codebase, entity.path, type))
        relations.push({ name, target, isMany: isCollection(type) });
      else columns.push({ name, type });
    }
    const keys = [...(table?.relations ?? []), ...parts.flatMap((part) => part.keys ?? [])]
      .map(nameTarget)
      .filter(({ target }) => !relations.some((own) => own.target === target));
    const { name, path, line } = entity;
    const all =
      columns.length > 0
        ? columns
        : (table?.columns ?? []).map((column) => ({ name: column.name, type: column.type }));
    return {
      name,
      kind: 'model',
      path,
      line,
      table: entity.table ?? table?.name,
      parent: parent?.name,
      columns: keepDistinct(all),
      relations: keepDistinct([...relations, ...keys]),
    };
  });
  // Where the models define the schema, the migrations' SQL is only a part of its history.
  const hasColumns = [...stored.keys()].some(({ columns }) => columns.length > 0);
  const isHistory = ({ path }: Table): boolean => hasColumns && OLD_MODELS.test(path) && !isSql(path);
  const bare = [...tables.values()].filter((table) => !owners.has(table.name) && !isHistory(table));
  return [
    ...models,
    ...bare.map(
      ({ name, path, line, columns, relations }): Model => ({
        name,
        kind: 'table',
        path,
        line,
        columns: columns.map((column) => ({ name: column.name, type: column.type })),
        relations: relations.map(nameTarget),
      }),
    ),
  ];
}

/** SQL files count only where no model says what its columns are. `readSqlFile` gives what one declares. */
export function resolveModels(
  codebase: Codebase,
  declared: Declared,
  readSqlFile: (path: string) => Declarations | undefined,
): Model[] {
  let models = joinModels(codebase, declared);
  if (
    [...declared.keys()].some(isSql) &&
    !models.some(({ kind, columns }) => kind === 'model' && columns.length > 0)
  )
    models = joinModels(
      codebase,
      new Map(Array.from(declared, ([path, own]) => [path, (isSql(path) && readSqlFile(path)) || own])),
    );
  return models.sort((a, b) => byText(a.kind, b.kind) || byText(a.name, b.name) || byText(a.path, b.path));
}

/** Models first, then tables, each by name. */
export const getModels = query(CODEBASE, 'models', (codebase) =>
  resolveModels(codebase, getDeclared(codebase), (path) => readUnparsed(codebase.frame.tree, path)),
);

/** The models that it relates to: `Owner` for one, `Visit[]` for many. */
export const nameTargets = ({ relations }: Model): string[] => [
  ...new Set(relations.map(({ target, isMany }) => (isMany ? `${target}[]` : target))),
];
