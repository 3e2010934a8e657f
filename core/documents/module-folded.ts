// Modules that say little of the product: bulk, static files, and what surrounds the source.
import { baseName } from '../base/text/path.ts';
import { getEntryKinds } from '../graph/rank/entries.ts';
import { getCodeFiles, isBystander } from '../graph/rank/usage.ts';
import type { ModuleView, RepoFile } from '../graph/types.ts';
import { describeAttributed } from '../knowledge/generated/attributed.ts';
import { findBulk, isBulk } from '../source/modules/bulk.ts';
import { isCode } from '../source/modules/roles.ts';
import type { Role } from '../source/modules/types.ts';
import { isHousekeeping } from './module/known-files.ts';

/** Where this many scripts import packages, a bundler builds a front end from them. */
const MIN_BUNDLED = 3;
const MAX_ICON_INDEX = 128;
const MAX_SETTINGS = 64;
const STATIC = /(^|\/)(static|public|wwwroot)$/;
export const KINDS: Record<Role, string> = {
  source: 'Files',
  test: 'Tests',
  fixture: 'Test fixtures',
  example: 'Examples',
  docs: 'Documentation',
  config: 'Configuration',
  asset: 'Assets',
  generated: 'Generated files',
  vendored: 'Vendored code',
};

export const nameRole = (view: ModuleView): string => describeAttributed(view) ?? KINDS[view.spec.role];

/** What it is, if a browser gets its files as they are, or they only start the application. */
function findServed({ files, spec }: ModuleView): string | undefined {
  const isServed =
    STATIC.test(spec.folder) &&
    files.every(({ path }) => !isCode(path) || /\.m?js$|\/index\.php$/.test(path)) &&
    files.filter((file) => file.role === 'source' && !isBystander(file) && file.external.length > 0).length <
      MIN_BUNDLED;
  if (!isServed) return undefined;
  return files.some(({ path }) => path.endsWith('/index.php')) ? 'Web root' : 'Static files';
}

/** Beside the bulk lies what a reader comes for: the schema that is migrated, or the component that has the icons. */
const hidesProduct = (files: readonly RepoFile[], bulk: string): boolean =>
  files.some(({ path, role, facts }) =>
    bulk === 'Icons'
      ? role === 'source' && !isBulk(path) && (facts?.lines ?? 0) > MAX_ICON_INDEX
      : path.endsWith('schema.prisma'),
  );

/** What it is, if it comes in bulk. */
export function findFiller(view: ModuleView): string | undefined {
  const { files, spec } = view;
  const code = getCodeFiles(view);
  const bulk = findBulk(
    (code.length > 0 ? code : files).filter(
      ({ path, facts }) => !path.endsWith('__init__.py') || facts?.symbols.length,
    ),
  );
  if (bulk) return hidesProduct(files, bulk) ? undefined : bulk;
  const isMinified = files.filter(({ facts }) => facts?.minified).length > 3 * code.length;
  if (spec.role === 'source' && isMinified && !findServed(view))
    return code.length > 0 ? 'Mostly minified bundles' : 'Minified bundles';
  return spec.role === 'example' && /bench|^perf/.test(spec.name) ? 'Benchmarks' : undefined;
}

export const isProgram = ({ role, facts, path }: RepoFile): boolean =>
  role === 'source' && facts?.entry !== undefined && /^(main|app|server|cli)\./i.test(baseName(path));

/** The top-level file that the users of a package import. */
export const findExported = ({ frame, files }: ModuleView): RepoFile | undefined =>
  files.find(
    ({ path, role, facts }) =>
      role === 'source' &&
      facts?.symbols.length &&
      !path.includes('/') &&
      !path.endsWith('.d.ts') &&
      getEntryKinds(frame).get(path) === 'library',
  );

/** What surrounds the product, by kind. Anyone who wants one of these knows its place. */
export function findSurrounding(view: ModuleView): string | undefined {
  const { files, spec } = view;
  if (spec.role === 'source') return findServed(view);
  if (spec.folder === '' && spec.role !== 'vendored')
    return files.some(isProgram) || findExported(view) ? undefined : 'Top-level files';
  if (spec.folder === '.github') return 'CI';
  // So many files of settings are the product's data.
  const isData = spec.role === 'config' && files.length > MAX_SETTINGS;
  return isData || spec.role === 'test' || spec.role === 'example' ? undefined : nameRole(view);
}

/** What it is, if it says little of the product: bulk, or assets and the like that nothing describes. */
export function findFoldedKind(view: ModuleView): string | undefined {
  const { files, spec } = view;
  const isEmpty =
    files.length > 0 && files.every(({ path, facts }) => isHousekeeping(path) && !facts?.symbols.length);
  const kind = findSurrounding(view) ?? (isEmpty ? nameRole(view) : undefined);
  return findFiller(view) ?? (spec.purpose ? undefined : kind);
}
