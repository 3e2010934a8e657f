// The types that a library is built around: its core types, and those that hold its options.
import { query } from '../../base/query/query.ts';
import { countEach, step } from '../../base/text/order.ts';
import { dirName, stemName } from '../../base/text/path.ts';
import { isHiddenName, isHiddenPath } from '../../graph/rank/hidden.ts';
import { entryPoints } from '../../graph/rank/rankings.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { isPlumbing, isTypeStub } from '../../source/modules/roles.ts';
import { getProjectName } from '../../source/project/project.ts';
import {
  type DeclaredType,
  findNoun,
  HELPER,
  isLibrary,
  type KeyType,
  listTypes,
  OPTIONS,
  rankTypes,
  SHORTLIST,
} from './declared-types.ts';
import { getModels } from './models.ts';
import { findOptions, holdsOptions } from './options.ts';
import { getShownNames } from './showcase.ts';
import { isWithheld } from './surface.ts';

const CONFIGURED = /(Client|Server|Engine|Loader|Database)$/;
/** `ShapeDef` only serves the `Shape` beside it. */
const COMPANION = /(Def|Internals|Props|Params|Args)$/;

const shortlist = (types: readonly KeyType[]): KeyType[] =>
  types.slice(0, SHORTLIST).map(({ name, path, score }) => ({ name, path, score }));

/** `Client.Builder` is how a `Client` is configured. */
function findNestedBuilder({ files }: Codebase, { name, path, score }: KeyType): KeyType[] {
  const symbols = files.get(path)?.facts?.symbols ?? [];
  const has = symbols.some((own) => own.name === 'Builder' && own.parent === name && own.exported);
  return has ? [{ name: `${name}.Builder`, path, score }] : [];
}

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
    const weight = isPlumbing(path) || isTypeStub(path) ? 0.7 : 1;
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
  const open = peers.filter(({ path, name, isInternal }) => !isInternal && !isWithheld(codebase, path, name));
  const core = open.length > 0 && isLibrary(codebase) ? open : peers;
  const options = findOptions(codebase, types, core, weigh);
  const front = findNamesake(codebase, core) ?? core.slice(0, 3).find(({ name }) => CONFIGURED.test(name));
  const nested = front && getModels(codebase).length === 0 ? findNestedBuilder(codebase, front) : [];
  return {
    core: shortlist(core),
    options: shortlist([...nested, ...options]),
  };
});
