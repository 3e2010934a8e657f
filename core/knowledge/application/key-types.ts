// The types that a library is built around: its core types, those that hold its options, and those that are extended.
import { query } from '../../base/query/query.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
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

export interface Extension {
  base: KeyType;
  /** A file that holds one of its subtypes, of a usual size. */
  sibling: string;
  /** Its subtypes are named after it. */
  isKind: boolean;
}

interface DeclaredType extends KeyType {
  isInterface: boolean;
  /** It exists to be extended. */
  isContract: boolean;
  bases: string[];
  /** `step` of its lines. */
  size: number;
  /** Only where having an interface's methods is enough to implement it. */
  methods?: string[];
}

const TYPE = /^(class|struct|interface|trait|module|type|enum)$/;
const FAULT = /(Error|Exception|Warning)s?$/;
const OPTIONS = /(Options|Config|Configuration|Settings|Preferences)$/;
const OPTIONS_FILE = /^_*(config|configuration|options|settings)$/i;
const DECLARATIONS = /\.d\.[cm]?ts$|\.pyi$/;
const HELPER = /Util|Helper|Mixin|Internal|Mock|Fake|Noop|Empty|Dummy|Test|BuildConfig/;
/** A language's own names, and those of qualities. */
const BUILT_IN = /^(Base|Object|Iterator|Map|Set|List|Enum|Record|Default|Read|Write)$|[ai]ble$/;
const SHORTLIST = 8;
const MIN_SUBTYPES = 3;
const MANY_SUBTYPES = 16;
const MAX_BASES = 40;

const isProduct = ({ role, path }: RepoFile): boolean =>
  role === 'source' && !isTooling(path) && !isBulk(path);

const isInterface = ({ kind }: CodeSymbol): boolean => kind === 'interface' || kind === 'trait';
const isAbstract = ({ name, signature }: CodeSymbol): boolean =>
  /\b(abstract|ABC|Protocol)\b/.test(signature) || /^Base[A-Z]/.test(name);

/** The last word of a name says what kind of thing it is. */
const findNoun = (name: string): string => stemWords(name.replace(/Base$/, '')).at(-1) ?? '';

/** A type's methods may lie in any file of its folder. */
function groupMethods(files: readonly RepoFile[]): Map<string, { name: string }[]> {
  const methods = files.flatMap(({ path, facts }) =>
    (facts?.symbols ?? []).flatMap(({ name, parent }) =>
      parent ? [{ name, owner: `${dirName(path)} ${parent}` }] : [],
    ),
  );
  return groupBy(methods, ({ owner }) => owner);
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
        bases: symbol.bases ?? [],
        size: step(
          file.language?.implementsImplicitly ? (file.facts?.lines ?? 0) : symbol.endLine - symbol.line,
        ),
        methods: methods.get(`${dirName(file.path)} ${symbol.name}`)?.map(({ name }) => name),
      })),
  );
});

const listTypes = (codebase: Codebase): DeclaredType[] =>
  moduleNames(codebase).flatMap((module) => getTypes.named(codebase, module));

/** The best first. Of several with one name, only the best. */
function rankTypes<T extends KeyType>(types: readonly T[], score = (type: T): number => type.score): T[] {
  const ordered = ranked(types, score, ({ name, path }) => `${name} ${path}`);
  return Array.from(groupBy(ordered, ({ name }) => name).values(), ([first]) => first as T);
}

const shortlist = (types: readonly KeyType[]): KeyType[] =>
  types.slice(0, SHORTLIST).map(({ name, path, score }) => ({ name, path, score }));

export const getKeyTypes = query(CODEBASE, 'keyTypes', (codebase): Record<'core' | 'options', KeyType[]> => {
  const types = listTypes(codebase).filter(({ name }) => !HELPER.test(name));
  const isFiled = ({ path }: KeyType): boolean => OPTIONS_FILE.test(stemName(path));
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
  const options = rankTypes(
    types.filter((type) => (hasModels ? isFiled(type) : holdsOptions(type) || builders.includes(type.name))),
    weighOptions,
  );
  const least = 0.65 * Math.max(0, ...options.slice(0, 1).map(weighOptions));
  return { core: shortlist(core), options: shortlist(options.filter((type) => weighOptions(type) >= least)) };
});

type Subtypes = Map<string, { type: DeclaredType }[]>;

const indexTypes = (types: readonly DeclaredType[], toKeys: (type: DeclaredType) => string[]): Subtypes =>
  groupBy(
    types.flatMap((type) => toKeys(type).map((key) => ({ key, type }))),
    ({ key }) => key,
  );

function listSubtypes(
  { name, path, methods }: DeclaredType,
  byBase: Subtypes,
  byMethod: Subtypes,
): DeclaredType[] {
  const found = (methods ? byMethod.get(methods[0] ?? '') : byBase.get(name)) ?? [];
  return found
    .map(({ type }) => type)
    .filter((type) => type.path !== path && !type.isContract && !HELPER.test(type.name))
    .filter((type) => !methods || methods.every((method) => type.methods?.includes(method)));
}

/** One of the usual size, in a file that is named after it. None where they all lie among other things. */
function pickSibling(members: readonly DeclaredType[], noun: string): string | undefined {
  const usual = members.map(({ size }) => size).sort((a, b) => a - b)[members.length >> 1] ?? 0;
  const byFolder = groupBy(members, ({ path }) => dirName(path));
  const rate = ({ name, path }: DeclaredType): number =>
    Number(
      stemWords(name).some(
        (word) => word !== noun && stemWords(path.split('/').slice(-2).join(' ')).includes(word),
      ),
    ) + Number(stemWords(path).includes(noun));
  return ranked(
    members.filter((type) => rate(type) > 0 && !/\b(base|abstract)\b/.test(type.path)),
    (type) =>
      1.5 * rate(type) +
      step(byFolder.get(dirName(type.path))?.length ?? 0) / 2 -
      Math.abs(type.size - usual),
    ({ path }) => path,
  )[0]?.path;
}

function describeExtension(base: DeclaredType, subtypes: readonly DeclaredType[]): Extension[] {
  const noun = findNoun(base.name);
  // `TrieRouter` is a kind of `Router`, where a `Request` that is `Printable` only has a quality.
  const kinds = subtypes.filter(({ name }) => findNoun(name) === noun);
  const isKind = kinds.length > 1 && kinds.length >= subtypes.length / 2;
  // Methods match by their names alone, so a `String` or a `Close` shows nothing.
  const isSure = base.methods
    ? base.methods.some((name) => findNoun(name) === noun)
    : base.isInterface && !isPlumbing(base.path);
  const files = new Set(subtypes.map(({ path }) => path)).size;
  const isCommon = !base.methods && files >= MANY_SUBTYPES;
  if (!(isKind || isSure || isCommon) || files < (isKind && base.isContract ? 2 : MIN_SUBTYPES)) return [];
  const sibling = pickSibling(isKind ? kinds : subtypes, noun);
  const score = base.score / 3 + step(subtypes.length) + (isKind ? 2 : 0) + (base.isContract ? 2 : 0);
  return sibling ? [{ base: { name: base.name, path: base.path, score }, sibling, isKind }] : [];
}

/** The types of which the project itself has several subtypes, each in a file of its own. The likeliest first. */
export const getExtensions = query(CODEBASE, 'extensions', (codebase): Extension[] => {
  const types = listTypes(codebase);
  const byBase = indexTypes(types, ({ bases }) => bases);
  const byMethod = indexTypes(types, ({ methods = [] }) => methods);
  const bases = rankTypes(
    types.filter(({ name, isInterface, methods }) => (methods ? isInterface : byBase.has(name))),
  ).filter(({ name }) => ![BUILT_IN, OPTIONS, HELPER].some((pattern) => pattern.test(name)));
  return ranked(
    bases
      .slice(0, MAX_BASES)
      .flatMap((base) => describeExtension(base, listSubtypes(base, byBase, byMethod))),
    ({ base }) => base.score,
    ({ base }) => base.name,
  )
    .filter(
      ({ isKind, base }, place, [best]) =>
        place === 0 || (isKind && base.score >= 0.75 * (best?.base.score ?? 0)),
    )
    .slice(0, SHORTLIST);
});
