// The types that a library is built around: its core types, and those that hold its options.
import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, isInside, stemName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { getEntryKinds } from '../../graph/rank/entries.ts';
import { rankByUse } from '../../graph/rank/usage.ts';
import { CODEBASE, type Codebase, type ModuleView, type RepoFile } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import { isBulk } from '../../source/modules/bulk.ts';
import { isPlumbing, isTooling } from '../../source/modules/roles.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { getModels } from './models.ts';

export interface KeyType {
  name: string;
  path: string;
  /** By its use and its size, both in coarse steps. */
  score: number;
}

export interface DeclaredType extends KeyType {
  isInterface: boolean;
  /** It exists to be extended. */
  isContract: boolean;
  bases: string[];
  /** Only its own package can use it. */
  isInternal: boolean;
  /** For options: most of its file's users lie outside its folder. */
  isShared: boolean;
  /** `step` of its lines. */
  size: number;
  /** Only where having an interface's methods is enough to implement it. */
  methods?: string[];
}

const TYPE = /^(class|struct|interface|trait|module|type|enum)$/;
const FAULT = /(Error|Exception|Warning)s?$/;
export const OPTIONS = /(Options|Config|Configuration|Settings|Preferences)$/;
const OPTIONS_FILE = /^_*(config|configuration|options|settings)$/i;
const DECLARATIONS = /\.d\.[cm]?ts$|\.pyi$/;
export const HELPER = /Util|Helper|Mixin|Internal|Mock|Fake|Noop|Empty|Dummy|Test|BuildConfig/;
const BARE_OPTIONS = compose()`^${OPTIONS}`;
const PLUGGED_IN = /(^|\/)(middlewares?|plugins|adapters?)\/[^/]+\//;
const NESTED_FACTORY = /\b\w+\.Factory\b/g;
export const SHORTLIST = 8;

const isProduct = ({ role, path }: RepoFile): boolean =>
  role === 'source' && !isTooling(path) && !isBulk(path);

const isInterface = ({ kind }: CodeSymbol): boolean => kind === 'interface' || kind === 'trait';
const isAbstract = ({ name, signature }: CodeSymbol): boolean =>
  /\b(abstract|ABC|Protocol)\b/.test(signature) || /^Base[A-Z]/.test(name);

/** The last word of a name says what kind of thing it is. */
export const findNoun = (name: string): string => stemWords(name.replace(/Base$/, '')).at(-1) ?? '';

/** A type's methods may lie in any file of its folder. */
function groupMethods(files: readonly RepoFile[]): Map<string, { name: string }[]> {
  const methods = files.flatMap(({ path, facts }) =>
    (facts?.symbols ?? []).flatMap(({ name, parent }) =>
      parent ? [{ name, owner: `${dirName(path)} ${parent}` }] : [],
    ),
  );
  return groupBy(methods, ({ owner }) => owner);
}

function isUsedElsewhere(view: ModuleView, path: string): boolean {
  const users = view.dependents.filter((user) => user.target === path && user.role === 'source');
  return users.filter((user) => !isInside(dirName(path), user.path)).length > users.length / 2;
}

const getTypes = moduleQuery('types', (view: ModuleView): DeclaredType[] => {
  if (view.spec.role !== 'source') return [];
  const methods = groupMethods(
    view.files.filter((file) => file.language?.implementsImplicitly && isProduct(file)),
  );
  return rankByUse(view).flatMap(({ file, symbols }) =>
    (isProduct(file) ? symbols : [])
      .filter(({ symbol }) => TYPE.test(symbol.kind) && !FAULT.test(symbol.name))
      .map(({ symbol, score }) => ({
        name: symbol.name,
        path: file.path,
        score: score * (symbol.exported ? 1 : 0.5) * (symbol.kind === 'type' ? 0.75 : 1),
        isInterface: isInterface(symbol),
        isContract: isInterface(symbol) || isAbstract(symbol),
        bases: [...(symbol.bases ?? []), ...(symbol.signature.match(NESTED_FACTORY) ?? [])],
        isInternal: !symbol.exported || /^(pub ?\(|internal )/.test(symbol.signature),
        isShared: OPTIONS.test(symbol.name) && isUsedElsewhere(view, file.path),
        size: step(
          file.language?.implementsImplicitly ? (file.facts?.lines ?? 0) : symbol.endLine - symbol.line,
        ),
        methods: methods.get(`${dirName(file.path)} ${symbol.name}`)?.map(({ name }) => name),
      })),
  );
});

export const listTypes = (codebase: Codebase): DeclaredType[] =>
  moduleNames(codebase).flatMap((module) => getTypes.named(codebase, module));

/** The best first. Of several with one name, only the best. */
export function rankTypes<T extends KeyType>(
  types: readonly T[],
  score = (type: T): number => type.score,
): T[] {
  const ordered = ranked(types, score, ({ name, path }) => `${name} ${path}`);
  return Array.from(groupBy(ordered, ({ name }) => name).values(), ([first]) => first as T);
}

const shortlist = (types: readonly KeyType[]): KeyType[] =>
  types.slice(0, SHORTLIST).map(({ name, path, score }) => ({ name, path, score }));

/** `Client.Builder` is how a `Client` is configured. */
function findNestedBuilder({ files }: Codebase, { name, path, score }: KeyType): KeyType[] {
  const symbols = files.get(path)?.facts?.symbols ?? [];
  const has = symbols.some((own) => own.name === 'Builder' && own.parent === name && own.exported);
  return has ? [{ name: `${name}.Builder`, path, score }] : [];
}

export const getKeyTypes = query(CODEBASE, 'keyTypes', (codebase): Record<'core' | 'options', KeyType[]> => {
  const types = listTypes(codebase).filter(({ name }) => !HELPER.test(name));
  const isFiled = ({ path }: KeyType): boolean =>
    OPTIONS_FILE.test(stemName(path)) && !/^[A-Z]+$/.test(stemName(path));
  const holdsOptions = (type: KeyType): boolean => OPTIONS.test(type.name) || isFiled(type);
  const weigh = ({ score, path }: KeyType): number =>
    isPlumbing(path) || DECLARATIONS.test(path) ? 0.7 * score : score;
  const best = rankTypes(
    types.filter((type) => !holdsOptions(type) && !type.name.endsWith('Builder')),
    weigh,
  ).slice(0, 3 * SHORTLIST);
  // Of `trie/TrieRouter` and `smart/SmartRouter` one is enough, but `TypeSpec` and `FunSpec` lie together as peers.
  const findHome = ({ name }: KeyType): string =>
    dirName(best.find((other) => findNoun(other.name) === findNoun(name))?.path ?? '');
  const core = best.filter((type) => findHome(type) === dirName(type.path));
  // `GsonBuilder` is how a `Gson` is configured.
  const builders = core.slice(0, 3).map(({ name }) => `${name}Builder`);
  // In an application, most types of such names are its users' settings or its framework's wiring.
  const hasModels = getModels(codebase).length > 0;
  const weighOptions = (type: KeyType): number =>
    weigh(type) +
    (isFiled(type) ? 2 : 0) +
    (OPTIONS_FILE.test(baseName(dirName(type.path))) ? 4 : 0) +
    (OPTIONS.test(type.name) ? 2 : 0);
  const isLibrary = [...getEntryKinds(codebase.frame).values()].includes('library');
  const isCentral = (type: DeclaredType): boolean =>
    isFiled(type) ||
    type.isShared ||
    core.slice(0, SHORTLIST).some(({ path }) => dirName(path) === dirName(type.path));
  // A bare `Options` in one part of a library would be taken for the whole library's.
  const isOffered = (type: DeclaredType): boolean =>
    !(isLibrary && type.isInternal) &&
    !PLUGGED_IN.test(type.path) &&
    (!BARE_OPTIONS.test(type.name) || isCentral(type));
  const options = rankTypes(
    types
      .filter((type) => (hasModels ? isFiled(type) : holdsOptions(type) || builders.includes(type.name)))
      .filter(isOffered),
    weighOptions,
  );
  const least = 0.65 * Math.max(0, ...options.slice(0, 1).map(weighOptions));
  const nested = hasModels ? [] : core.slice(0, 1).flatMap((type) => findNestedBuilder(codebase, type));
  return {
    core: shortlist(core),
    options: shortlist([...nested, ...options.filter((type) => weighOptions(type) >= least)]),
  };
});
