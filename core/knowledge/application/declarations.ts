// What each of the application's files declares, gathered module by module so that an edit rereads one module.

import { liveQuery } from '../../base/query/query.ts';
import { byText } from '../../base/text/order.ts';
import { CODEBASE, type ModuleView, type RepoFile } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import { isTooling } from '../../source/modules/roles.ts';
import { textQuery } from '../../source/snapshot/tree.ts';
import type { Frame } from '../../source/snapshot/types.ts';
import type { FileFacts } from '../../syntax/facts/types.ts';
import { readFileRoutes } from '../../syntax/frameworks/routes/files.ts';
import { findTextReader, isEnvFile } from '../../syntax/frameworks/texts.ts';
import type { Declarations, Entity } from '../../syntax/frameworks/types.ts';
import { qualifyAsWritten } from '../../syntax/languages/qualified-name.ts';

/** By path, in path order. */
export type Declared = ReadonlyMap<string, Declarations>;

const SCHEMA_PATH = /migrat|schema|\bmodels?\b/i;
/** A migration keeps its own copy of a model as it once was. */
export const OLD_MODELS = /(^|\/)((\w+_)?(migrations?|migrate)|versions)\/|\/\d{8,}_[^/]+$/;
/** What a generator copies, and what only describes other code. */
const STUB = /(^|\/)stubs?\/|\.pyi$|\.stubs?\.\w+$/;
/** What a bundler or a package manager passes to the code, as `cloudMode` or `npm_package_version`. */
const PASSED_ON = /^npm_|^[a-z]+[A-Z][a-zA-Z]*$/;
/** Deep in an application, such a folder is named after what its users have. */
const PRODUCT_FOLDER = /^(?!.*(example|playground))(apps\/[^/]+\/)?src\/[^/]+\/.+\/(benchmarks?|samples?)\//;
const OPERATIONS = /^([\w-]+[-_](tools|scripts)|vagrant|deploy(ment)?|contrib)\//;
/** The scripts of Cake, Mage, Gulp, Grunt, Fabric, Danger and Cargo, and a root's own. */
const BUILD_SCRIPT =
  /(^|\/)(cake\.cs|(mage|gulp|grunt|fab|danger)file\.[\w.]+|build\.rs)$|^(build|release)\.(cs|sh|ps1|[cm]?[jt]s)$/i;
const TEST_FOLDER = /(^|\/)_*(tests?|e2e)_*\//;
const MODEL_FOLDER = /(^|\/)[mM]odels?(\/|\.\w+$)/;

/** Whether what a file declares may be the product's, and not a test's, an example's or a build script's. */
export function isApplicationFile({ path, role }: Pick<RepoFile, 'path' | 'role'>): boolean {
  if (STUB.test(path) || BUILD_SCRIPT.test(path)) return false;
  if (role === 'generated') return /schema/i.test(path) || findTextReader(path) !== undefined;
  if (role === 'example') return PRODUCT_FOLDER.test(path);
  const isTool = isTooling(path.slice(0, path.indexOf('/') + 1));
  if (role === 'source') return !isTool && !OPERATIONS.test(path);
  // A package among the tools has settings of its own.
  if (isTool && path.split('/').length > 2 && isEnvFile(path)) return false;
  if (TEST_FOLDER.test(path) && isEnvFile(path)) return false;
  return (role === 'config' || role === 'asset') && findTextReader(path) !== undefined;
}

/** A subclass of a model may show no sign of the ORM itself. */
function listHeirs(path: string, { symbols }: FileFacts): Entity[] {
  if (!MODEL_FOLDER.test(path)) return [];
  return symbols.flatMap(({ kind, name, line, bases, signature }) => {
    if (kind !== 'class' || !bases?.length) return [];
    // A simple name says too little where the code gives its namespace: `class Import::Row < Import::Base`.
    const qualify = (own: string): string => qualifyAsWritten(signature, own);
    const own = qualifyAsWritten(signature.split(' < ')[0] ?? '', name);
    return [{ name: own, line, kind: 'heir', bases: bases.map(qualify), columns: [], relations: [] }];
  });
}

/** For a parsed file. Routers that go by file names give any name a meaning, so `app/docs/page.tsx` is a route. */
export function readParsed(
  frame: Frame,
  file: Pick<RepoFile, 'path' | 'role'>,
  facts: FileFacts,
): Declarations | undefined {
  const { path } = file;
  const pages = readFileRoutes(frame, path, facts);
  if (!isApplicationFile(file)) return pages.length > 0 ? { endpoints: pages } : undefined;
  const { declared = {}, env } = facts;
  const entities = OLD_MODELS.test(path) ? [] : (declared.entities ?? listHeirs(path, facts));
  if (!facts.declared && pages.length + entities.length + env.length === 0) return undefined;
  return {
    ...declared,
    endpoints: [...pages, ...(declared.endpoints ?? [])],
    entities,
    tables: SCHEMA_PATH.test(path) ? declared.tables : undefined,
    settings: [...(declared.settings ?? []), ...env.filter(({ name }) => !PASSED_ON.test(name))]
      // The code adds the rest of such a name.
      .filter(({ name }) => !name.endsWith('_')),
  };
}

export const readUnparsed = textQuery('declarations', (text, path) => findTextReader(path)?.(text) ?? {});

export const isSql = (path: string): boolean => path.endsWith('.sql');

/** SQL is only named here. There may be hundreds of migrations, which an ORM's models make needless to read. */
const getModuleDeclarations = moduleQuery('moduleDeclarations', ({ frame, files }: ModuleView) =>
  files.flatMap((file): { path: string; declared: Declarations }[] => {
    const { path, facts } = file;
    if (findTextReader(path))
      return isApplicationFile(file)
        ? [{ path, declared: isSql(path) ? {} : (readUnparsed(frame.tree, path) ?? {}) }]
        : [];
    const declared = facts && readParsed(frame, file, facts);
    return declared ? [{ path, declared }] : [];
  }),
);

export const getDeclared = liveQuery(CODEBASE, 'declared', (codebase): Declared => {
  const all = moduleNames(codebase).flatMap((name) => getModuleDeclarations.named(codebase, name));
  return new Map(all.sort((a, b) => byText(a.path, b.path)).map(({ path, declared }) => [path, declared]));
});
