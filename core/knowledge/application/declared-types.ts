// The types that a project's own code declares, each with what its rank rests on.
import { query } from '../../base/query/query.ts';
import { countEach, groupBy, ranked, step } from '../../base/text/order.ts';
import { dirName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { getEntryKinds } from '../../graph/rank/entries.ts';
import { type RankedSymbol, rankByUse } from '../../graph/rank/usage.ts';
import { CODEBASE, type Codebase, type ModuleView, type RepoFile } from '../../graph/types.ts';
import { moduleNames, moduleQuery } from '../../graph/views.ts';
import { isBulk } from '../../source/modules/bulk.ts';
import { isTooling, isTypeStub } from '../../source/modules/roles.ts';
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
export const HELPER = /Util|Helper|Mixin|Internal|INTERNAL|Mock|Fake|Noop|Empty|Dummy|Test|BuildConfig/;
const EXAMPLE = /(^|\/)(examples?|samples?|demos?)\//;
/** A declaration file adds to these types of its platform's, and does not own them. */
const AUGMENTED =
  /^(ImportMeta(Env)?|Window|Navigator|ProcessEnv|Global|HTMLElementTagNameMap|IntrinsicElements)$/;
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

/** A declaration file may keep all its types in a namespace, from which no import names them. Their mentions rank them. */
function listNamespaced({ path, facts }: RepoFile): Pick<RankedSymbol, 'symbol' | 'score'>[] {
  const symbols = isTypeStub(path) ? (facts?.symbols ?? []) : [];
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
      .filter(({ symbol }) => !(isTypeStub(file.path) && AUGMENTED.test(symbol.name)))
      .map(({ symbol, score }) => ({
        name: symbol.name,
        path: file.path,
        score: score * (symbol.exported ? 1 : 0.5) * (symbol.kind === 'type' ? 0.75 : 1),
        isInterface: isInterface(symbol),
        isContract: isInterface(symbol) || isAbstract(symbol),
        bases: [...(symbol.bases ?? []), ...(symbol.signature.match(NESTED_FACTORY) ?? [])],
        isInternal: !symbol.exported || /^(pub ?\(|internal )/.test(symbol.signature),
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

/** Others build on it, and no package file names a program of its own. */
export const isLibrary = query(CODEBASE, 'isLibrary', (codebase): boolean => {
  const entries = [...getEntryKinds(codebase.frame)].filter(([path]) => !EXAMPLE.test(path));
  const kinds = new Set(entries.map(([, kind]) => kind));
  return getModels(codebase).length === 0 && (kinds.has('library') || !kinds.has('program'));
});
