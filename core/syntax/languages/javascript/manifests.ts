// What resolving imports takes from package.json, so that a new script or version resolves nothing again.
import { query } from '../../../base/query/query.ts';
import { parseJsonObject } from '../../../base/text/json.ts';
import { asRecord } from '../../../base/text/json-value.ts';
import { textQuery, WHOLE_TREE } from '../../../source/snapshot/tree.ts';

const NPM_FIELDS = [
  'name',
  'workspaces',
  'exports',
  'imports',
  'source',
  'types',
  'typings',
  'module',
  'main',
] as const;
const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

export type NpmLayout = Partial<Record<(typeof NPM_FIELDS)[number], unknown>>;

export const readLayout = textQuery('npmLayout', (text): NpmLayout | undefined => {
  const manifest = parseJsonObject(text);
  return manifest && Object.fromEntries(NPM_FIELDS.map((field) => [field, manifest[field]]));
});

/** Each dependency with its range, or with '' where that names no protocol. Of two for one name, the later counts. */
export const readRanges = textQuery('npmRanges', (text) => {
  const manifest = parseJsonObject(text) ?? {};
  return DEPENDENCY_FIELDS.toReversed()
    .flatMap((field) => Object.entries(asRecord(manifest[field])))
    .flatMap(([name, range]): [string, string][] =>
      typeof range === 'string' ? [[name, /[:+]/.test(range) ? range : '']] : [],
    );
});

const LINKS_BY_NAME = /link-?workspace-?packages\W+(true|deep)|"pnpm@[1-8]\./i;
const OVERRIDE = /(overrides|resolutions|catalog)[\s\S]*(workspace|link):/;

/** Whether a file of pnpm's settings may make a plain version range mean a package of the workspace. */
export const linksPlainRanges = textQuery(
  'pnpmLinks',
  (text) => LINKS_BY_NAME.test(text) || OVERRIDE.test(text),
);

/** Each package.json that gives a name, with that name. */
export const listPackageNames = query(WHOLE_TREE, 'npmPackageNames', (tree) =>
  tree.named('package.json').flatMap((path) => {
    const name = readLayout(tree, path)?.name;
    return typeof name === 'string' ? [{ path, name }] : [];
  }),
);
