// The types that a library is built around: its core types, and those that hold its options.
import { query } from '../../base/query/query.ts';
import { compose } from '../../base/text/compose.ts';
import { countEach, groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName, isInside, stemName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { getEntryKinds } from '../../graph/rank/entries.ts';
import { isHiddenName, isHiddenPath } from '../../graph/rank/hidden.ts';
import { entryPoints } from '../../graph/rank/rankings.ts';
import { type RankedSymbol, rankByUse } from '../../graph/rank/usage.ts';
import { CODEBASE, type Codebase, type ModuleView, type RepoFile } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import { isBulk } from '../../source/modules/bulk.ts';
import { isPlumbing, isTooling } from '../../source/modules/roles.ts';
import { getProjectName } from '../../source/project/project.ts';
import type { CodeSymbol } from '../../syntax/facts/types.ts';
import { getModels } from './models.ts';
import { getShownNames } from './showcase.ts';
import { isWithheld } from './surface.ts';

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
  /** `step` of the tests and examples that use it, which do what the project's users do. */
  trials: number;
  /** `step` of its lines. */
  size: number;
  /** Only where having an interface's methods is enough to implement it. */
  methods?: string[];
}

const TYPE = /^(class|struct|interface|trait|module|type|enum)$/;
const FAULT = /(Error|Exception|Warning)s?$/;
export const OPTIONS = /(Options|Config|Configuration|Settings|Preferences)$/;
const OPTIONS_FILE = /^_*(config|configuration|options|settings)$/i;
/** There, `settings` is one more page or resource. */
const WEB_LAYER = /(^|\/)(api\/v\d+|forms?|views|controllers?|routes|handlers?|serializers|schemas)\/[^/]+$/i;
const DECLARATIONS = /\.d\.[cm]?ts$|\.pyi$/;
export const HELPER = /Util|Helper|Mixin|Internal|Mock|Fake|Noop|Empty|Dummy|Test|BuildConfig/;
const BARE_OPTIONS = compose()`^${OPTIONS}`;
const PLUGGED_IN = /(^|\/)(middlewares?|plugins|adapters?)\/[^/]+\//;
const CONFIGURED = /(Client|Server|Engine|Loader|Database)$/;
/** `ShapeDef` only serves the `Shape` beside it. */
const COMPANION = /(Def|Internals|Props|Params|Args)$/;
const EXAMPLE = /(^|\/)(examples?|samples?|demos?)\//;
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

/** A declaration file may keep all its types in a namespace, from which no import names them. Their mentions rank them. */
function listNamespaced({ path, facts }: RepoFile): Pick<RankedSymbol, 'symbol' | 'score'>[] {
  const symbols = DECLARATIONS.test(path) ? (facts?.symbols ?? []) : [];
  const functions = symbols.filter(({ kind, parent }) => kind === 'function' && !parent);
  const countMentions = (own: readonly CodeSymbol[]): Map<string, number> =>
    countEach(own.flatMap(({ signature }) => signature.match(/\b[A-Z]\w+/g) ?? []));
  const members = symbols.filter(({ parent }) => functions.some(({ name }) => name === parent));
  const [atDoor, inside] = [countMentions(functions), countMentions(members)];
  // A function that takes `ClockOptions` makes a `Clock`.
  const weighPlace = (name: string): number =>
    atDoor.has(`${name}Options`) ? 24 : atDoor.has(name) ? 12 : 4;
  return members.map((symbol) => ({
    symbol,
    score:
      weighPlace(symbol.name) +
      step(inside.get(symbol.name) ?? 0) +
      step((symbol.endLine - symbol.line) >> 4),
  }));
}

/** A constant with the name of an interface is that type's constructor. */
function asType(own: RankedSymbol): RankedSymbol {
  if (own.symbol.kind !== 'constant' || !/^\W?[A-Z]/.test(own.symbol.name)) return own;
  const twin = own.file.facts?.symbols.find(
    ({ name, kind }) => kind === 'interface' && name === own.symbol.name,
  );
  return twin ? { ...own, symbol: twin } : own;
}

const getTypes = moduleQuery('types', (view: ModuleView): DeclaredType[] => {
  // A small package's entry may lie in the root, among its settings.
  if (
    view.spec.role !== 'source' &&
    !view.files.some(({ path }) => getEntryKinds(view.frame).get(path) === 'library')
  )
    return [];
  const methods = groupMethods(
    view.files.filter((file) => file.language?.implementsImplicitly && isProduct(file)),
  );
  const trials = countEach(
    view.dependents.flatMap(({ role, target, symbols }) =>
      role === 'test' || role === 'example' ? symbols.map((name) => `${target} ${name}`) : [],
    ),
  );
  return rankByUse(view).flatMap(({ file, symbols }) =>
    (isProduct(file) ? [...symbols.map(asType), ...listNamespaced(file)] : [])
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
        trials: step(trials.get(`${file.path} ${symbol.name}`) ?? 0),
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

/** Others build on it, and no package file names a program of its own. */
export const isLibrary = query(CODEBASE, 'isLibrary', (codebase): boolean => {
  const entries = [...getEntryKinds(codebase.frame)].filter(([path]) => !EXAMPLE.test(path));
  const kinds = new Set(entries.map(([, kind]) => kind));
  return getModels(codebase).length === 0 && (kinds.has('library') || !kinds.has('program'));
});

/** The type that is named like the project. */
export function findNamesake<T extends KeyType>({ frame }: Codebase, types: readonly T[]): T | undefined {
  const project = getProjectName(frame).toLowerCase();
  return types.find(({ name }) => name.toLowerCase() === project);
}

/** How much a type matters to the project's users, who see less of it than its own code does. */
function createScale(codebase: Codebase, types: readonly DeclaredType[]): (type: DeclaredType) => number {
  const shown = new Set(getShownNames(codebase.frame));
  const front = findNamesake(codebase, rankTypes(types));
  const handled = new Set(codebase.files.get(front?.path ?? '')?.uses.map(({ symbol }) => symbol));
  const project = getProjectName(codebase.frame).toLowerCase();
  const hasUsers = isLibrary(codebase);
  const heirs = countEach(types.flatMap(({ bases }) => bases));
  // A program is built around what its entry puts together.
  const entry = hasUsers ? undefined : entryPoints(codebase, 1)[0]?.file;
  const assembled = new Set(
    entry && /^main$/i.test(stemName(entry.path)) ? entry.uses.map(({ symbol }) => symbol) : [],
  );
  return (type) => {
    const { name, path, score, trials, isInternal } = type;
    const isHidden =
      isInternal || isHiddenName(name) || isHiddenPath(path) || isWithheld(codebase, path, name);
    if (hasUsers && isHidden) return (type === front ? 1 : 0.4) * score;
    const weight = isPlumbing(path) || DECLARATIONS.test(path) ? 0.7 : 1;
    // As `DB` is of LevelDB.
    const isShown = shown.has(name) || project.endsWith(name.toLowerCase());
    const bonus = (type === front ? 12 : 0) + (isShown ? 6 : 0) + (handled.has(name) ? 2 : 0);
    // A base says more than one of its many subtypes does.
    const isLeaf =
      !isShown && !heirs.has(name) && type.bases.some((base) => (heirs.get(base) ?? 0) >= SHORTLIST);
    const standing = OPTIONS.test(name)
      ? 0
      : step((heirs.get(name) ?? 0) >> 3) - (isLeaf && trials === 0 ? score / 2 : 0);
    return weight * (score + (hasUsers ? trials + bonus + standing : assembled.has(name) ? 6 : 0));
  };
}

export const getKeyTypes = query(CODEBASE, 'keyTypes', (codebase): Record<'core' | 'options', KeyType[]> => {
  const project = getProjectName(codebase.frame);
  // In a library for mocks, `Mock` marks no helper.
  const isHelper = ({ name }: KeyType): boolean => {
    const [mark] = HELPER.exec(name) ?? [];
    return !!mark && !project.toLowerCase().includes(mark.toLowerCase());
  };
  const isPrivateOrStub = ({ name, path }: KeyType): boolean =>
    /^_|_$/.test(name) || (path.endsWith('.pyi') && codebase.files.has(path.slice(0, -1)));
  const all = listTypes(codebase).filter((type) => !isHelper(type) && !isPrivateOrStub(type));
  // Where types have capitals, one without is a function or a variable in all but form.
  const capitalized = all.filter(({ name }) => !/^[a-z][^.]*$/.test(name));
  const types = capitalized.length > all.length / 2 ? capitalized : all;
  const isFiled = ({ path }: KeyType): boolean =>
    OPTIONS_FILE.test(stemName(path)) && !/^[A-Z]+$/.test(stemName(path));
  const holdsOptions = (type: KeyType): boolean => OPTIONS.test(type.name) || isFiled(type);
  const weigh = createScale(codebase, types);
  const declared = new Set(types.map(({ name, path }) => `${path} ${name}`));
  const isCompanion = ({ name, path }: KeyType): boolean =>
    COMPANION.test(name) && declared.has(`${path} ${name.replace(COMPANION, '')}`);
  const best = rankTypes(
    types.filter((type) => !holdsOptions(type) && !type.name.endsWith('Builder') && !isCompanion(type)),
    weigh,
  ).slice(0, 3 * SHORTLIST);
  // Of `trie/TrieRouter` and `smart/SmartRouter` one is enough, but `TypeSpec` and `FunSpec` lie together as peers.
  const findPeerFolder = ({ name }: KeyType): string =>
    dirName(best.find((other) => findNoun(other.name) === findNoun(name))?.path ?? '');
  const peers = best.filter(
    (type) => findPeerFolder(type) === dirName(type.path) || best[0]?.bases.includes(type.name),
  );
  const open = peers.filter(({ path, name }) => !isWithheld(codebase, path, name));
  const core = open.length > 0 && isLibrary(codebase) ? open : peers;
  // `GsonBuilder` is how a `Gson` is configured.
  const builders = core.slice(0, 3).map(({ name }) => `${name}Builder`);
  // In an application, most types of such names are its users' settings or its framework's wiring.
  const hasModels = getModels(codebase).length > 0;
  const weighOptions = (type: DeclaredType): number =>
    weigh(type) +
    (isFiled(type) ? 2 : 0) +
    (OPTIONS_FILE.test(baseName(dirName(type.path))) && !isHiddenPath(type.path) ? 4 : 0) +
    (OPTIONS.test(type.name) ? 2 : 0) -
    // `MockSettings` is more general than `MockCreationSettings`.
    2 * Math.max(0, stemWords(type.name).length - 2);
  const hasExports = [...getEntryKinds(codebase.frame).values()].includes('library');
  const isCentral = (type: DeclaredType): boolean =>
    isFiled(type) ||
    type.isShared ||
    core.slice(0, SHORTLIST).some(({ path }) => dirName(path) === dirName(type.path));
  // Among a base's many subtypes, `FrameOptions` is one more and holds no options.
  const heirs = countEach(types.filter((type) => !holdsOptions(type)).flatMap(({ bases }) => bases));
  const isOneOfMany = ({ bases }: DeclaredType): boolean =>
    bases.some(
      (base) =>
        (heirs.get(base) ?? 0) >= SHORTLIST &&
        core.some(({ name, isInterface }) => name === base && !isInterface),
    );
  // A bare `Options` in one part of a library would be taken for the whole library's.
  const isOffered = (type: DeclaredType): boolean =>
    !isOneOfMany(type) &&
    !(hasExports && (type.isInternal || isWithheld(codebase, type.path, type.name))) &&
    !PLUGGED_IN.test(type.path) &&
    (!BARE_OPTIONS.test(type.name) || isCentral(type));
  const options = rankTypes(
    types
      .filter((type) =>
        hasModels
          ? isFiled(type) && OPTIONS.test(type.name) && !WEB_LAYER.test(type.path)
          : holdsOptions(type) || (builders.includes(type.name) && type.trials > 1),
      )
      .filter(isOffered),
    weighOptions,
  );
  const least = 0.65 * Math.max(0, ...options.slice(0, 1).map(weighOptions));
  const front = findNamesake(codebase, core) ?? core.slice(0, 3).find(({ name }) => CONFIGURED.test(name));
  const nested = front && !hasModels ? findNestedBuilder(codebase, front) : [];
  return {
    core: shortlist(core),
    options: shortlist([...nested, ...options.filter((type) => weighOptions(type) >= least)]),
  };
});
