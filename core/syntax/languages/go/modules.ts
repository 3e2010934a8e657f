import { query } from '../../../base/query/query.ts';
import { baseName, dirName, findUpwards, inFolder, joinPath } from '../../../base/text/path.ts';
import { type Tree, textQuery, WHOLE_TREE } from '../../../source/snapshot/tree.ts';

interface GoModule {
  folder: string;
  /** The folders of the module paths that its go.mod or go.work puts in this repository, its own too. */
  local: Map<string, string>;
  requires(path: string): boolean;
}

export interface GoTarget {
  folder?: string;
  external?: string;
  broken?: boolean;
}

/** The words of each directive of a go.mod or go.work, with blocks unfolded. */
function parseDirectives(text: string): string[][] {
  const directives: string[][] = [];
  let block: string | undefined;
  for (const line of text.split('\n')) {
    const words = (line.split('//')[0]?.match(/"[^"]*"|=>|[()]|[^\s()]+/g) ?? []).map((word) =>
      word.replaceAll('"', ''),
    );
    if (words.at(-1) === '(') block = words[0];
    else if (words[0] === ')') block = undefined;
    else if (words.length > 0) directives.push(block ? [block, ...words] : words);
  }
  return directives;
}

/** The directives that put module paths in folders. */
const readLayout = textQuery('goLayout', (text) => {
  const isLocal = (words: string[]): boolean => words[words.indexOf('=>') + 1]?.startsWith('.') ?? false;
  return parseDirectives(text).filter(
    (words) => words[0] === 'module' || words[0] === 'use' || (words[0] === 'replace' && isLocal(words)),
  );
});

const readRequired = textQuery('goRequired', (text) =>
  parseDirectives(text).flatMap(([verb, module = '']) => (verb === 'require' ? module : [])),
);

const getLayout = (tree: Tree, file: string): string[][] => readLayout(tree, file) ?? [];

function addDirectives(tree: Tree, module: GoModule, file: string): void {
  const base = dirName(file);
  for (const [verb, subject = '', ...rest] of getLayout(tree, file)) {
    const folder =
      verb === 'module'
        ? base
        : joinPath(base, verb === 'use' ? subject : (rest[rest.indexOf('=>') + 1] ?? ''));
    if (folder !== undefined) module.local.set(verb === 'use' ? modulePath(tree, folder) : subject, folder);
  }
}

function modulePath(tree: Tree, folder: string): string {
  return getLayout(tree, inFolder(folder, 'go.mod')).find(([verb]) => verb === 'module')?.[1] ?? '';
}

function findNearestFile(tree: Tree, from: string, name: string): string | undefined {
  const found = findUpwards(from, (folder) => tree.has(inFolder(folder, name)));
  return found === undefined ? undefined : inFolder(found, name);
}

function readModule(tree: Tree, goMod: string | undefined): GoModule {
  const required = new Set(goMod && readRequired(tree, goMod));
  const requires = (path: string): boolean => required.has(path);
  const module: GoModule = { folder: dirName(goMod ?? ''), local: new Map(), requires };
  for (const file of [goMod, findNearestFile(tree, module.folder, 'go.work')])
    if (file) addDirectives(tree, module, file);
  return module;
}

export const isTest = (path: string): boolean => path.endsWith('_test.go');

/** The file that stands for a package when no member says which is meant. */
export const pickPackageFile = query(WHOLE_TREE, 'goFrontFile', (tree, folder): string | undefined => {
  const namesake = inFolder(folder, `${baseName(folder)}.go`);
  const sources = tree.listFiles(folder).filter((path) => path.endsWith('.go') && !isTest(path));
  return sources.includes(namesake) ? namesake : sources[0];
});

function locate(tree: Tree, module: GoModule, siblings: Map<string, string>, specifier: string): GoTarget {
  const external = (name: string): GoTarget => {
    const folder = inFolder(module.folder, `vendor/${specifier}`);
    return tree.hasFolder(folder) ? { folder, external: name } : { external: name };
  };
  const isStandard = !specifier.split('/', 1)[0]?.includes('.');
  for (let prefix = specifier; prefix !== ''; prefix = dirName(prefix)) {
    const base = module.local.get(prefix) ?? (isStandard ? undefined : siblings.get(prefix));
    const folder = base === undefined ? undefined : joinPath(base, specifier.slice(prefix.length));
    if (folder !== undefined && pickPackageFile(tree, folder)) return { folder };
    // A folder that holds other files probably gets its Go from a generator.
    if (folder !== undefined && module.local.has(prefix))
      return { broken: tree.hasFolder(base ?? '') && tree.listFiles(folder).length === 0 };
    if (module.requires(prefix)) return external(prefix);
  }
  if (isStandard) return {};
  return module.local.size === 0
    ? locateWithoutModule(tree, specifier, external)
    : external(guessedModule(specifier));
}

const guessedModule = (specifier: string): string =>
  specifier.match(
    /^(?:github\.com|gitlab\.com|bitbucket\.org|golang\.org)\/[^/]+\/[^/]+(?:\/v\d+\b)?/,
  )?.[0] ?? specifier;

/** Before modules, a repository's packages were named by its address and their folder. */
function locateWithoutModule(tree: Tree, specifier: string, external: (name: string) => GoTarget): GoTarget {
  const folder = specifier.slice(guessedModule(specifier).length + 1);
  return folder && pickPackageFile(tree, folder) ? { folder } : external(guessedModule(specifier));
}

/** Gives what an import path means to the files of a folder. */
export function createPackageFinder(tree: Tree): (specifier: string, from: string) => GoTarget {
  const siblings = new Map<string, string>();
  for (const folder of tree.named('go.mod').map(dirName)) {
    if (!/(^|\/)(testdata|vendor)(\/|$)/.test(folder)) siblings.set(modulePath(tree, folder), folder);
  }
  const byGoMod = new Map<string | undefined, { module: GoModule; targets: Map<string, GoTarget> }>();
  const goMods = new Map<string, string | undefined>();
  return (specifier, from) => {
    if (specifier.startsWith('.')) return { folder: joinPath(from, specifier) };
    if (!goMods.has(from)) goMods.set(from, findNearestFile(tree, from, 'go.mod'));
    const goMod = goMods.get(from);
    const known = byGoMod.get(goMod) ?? { module: readModule(tree, goMod), targets: new Map() };
    byGoMod.set(goMod, known);
    const target = known.targets.get(specifier) ?? locate(tree, known.module, siblings, specifier);
    known.targets.set(specifier, target);
    return target;
  };
}
