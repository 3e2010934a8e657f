// The types that a project extends often, each with a subtype to copy.
import { query } from '../../base/query/query.ts';
import { groupBy, ranked, step } from '../../base/text/order.ts';
import { baseName, dirName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { CODEBASE, type Codebase } from '../../graph/types.ts';
import { isPlumbing } from '../../source/modules/roles.ts';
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
import { asMember, findNamers, tellNamers } from './namers.ts';

export interface Extension {
  base: KeyType;
  /** A file that holds one of its subtypes, of a usual size. */
  sibling: string;
  /** Its subtypes are named after it. */
  isKind: boolean;
  /** The files that name most of its subtypes. */
  namedIn?: string[];
}

/** A language's own names, and those of qualities. */
const BUILT_IN = /^(Base|Object|Iterator|Map|Set|List|Enum|Record|Default|Read|Write)$|[ai]ble$/;
const CONSTRUCTOR = /^(constructor|_*init_*|__construct)$/;
const MIN_SUBTYPES = 3;
const MIN_HEIRS = 5;
const MANY_SUBTYPES = 16;
const MAX_BASES = 40;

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

/** It is given another of its kind, or holds one, and passes the work on. */
function isWrapper({ files }: Codebase, { name, path }: DeclaredType, base: string): boolean {
  const kind = base.replace(/^I(?=[A-Z][a-z])/, '');
  const isKin = (word: string): boolean => word !== name && /^[A-Z]/.test(word) && word.endsWith(kind);
  return (files.get(path)?.facts?.symbols ?? []).some(
    (member) =>
      member.parent === name &&
      (member.kind !== 'method' || member.name === name || CONSTRUCTOR.test(member.name)) &&
      member.signature.split(/[^\w.]+|\.{3}/).some((word) => word !== member.name && isKin(word)),
  );
}

/** Where most have one file name, each in its own folder, the rest are variants. */
function keepUsual(members: readonly DeclaredType[]): readonly DeclaredType[] {
  const alike = [...groupBy(members, ({ path }) => baseName(path)).values()];
  return alike.find((own) => new Set(own.map(({ path }) => path)).size > members.length / 2) ?? members;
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
    members.filter(
      (type) => rate(type) > 0 && !isPlumbing(type.path) && !/\b(base|abstract|private)\b/.test(type.path),
    ),
    (type) =>
      1.5 * rate(type) +
      step(byFolder.get(dirName(type.path))?.length ?? 0) / 2 -
      Math.abs(type.size - usual),
    ({ path }) => path,
  )[0]?.path;
}

function describeExtension(
  codebase: Codebase,
  base: DeclaredType,
  subtypes: readonly DeclaredType[],
): Extension[] {
  const noun = findNoun(base.name);
  // `TrieRouter` is a kind of `Router`, where a `Request` that is `Printable` only has a quality.
  const kinds = subtypes.filter(({ name }) => findNoun(name) === noun);
  const isKind = kinds.length > 1 && kinds.length >= subtypes.length / 2;
  // Methods match by their names alone, so a `String` or a `Close` shows nothing.
  const isSure = base.methods
    ? base.methods.some((name) => findNoun(name) === noun)
    : base.isInterface && !isPlumbing(base.path);
  const paths = new Set(subtypes.map(({ path }) => path));
  const files = paths.size;
  // Where each file holds several, they are a part of every feature, and not a thing that one adds.
  const isCommon = !base.methods && files >= MANY_SUBTYPES && subtypes.length < 1.5 * files;
  // A few classes that share their code in a plain class or a `BaseThing` are a closed set, unless they have a folder of their own.
  const isClosed =
    !base.isContract || (/^Base[A-Z]/.test(base.name) && findNoun(dirName(base.path)) !== noun);
  if (isClosed && !base.methods && files < MIN_HEIRS) return [];
  if (!(isKind || isSure || isCommon) || files < (isKind && base.isInterface ? 2 : MIN_SUBTYPES)) return [];
  const plain = (isKind ? kinds : subtypes).filter((type) => !isWrapper(codebase, type, base.name));
  const sibling = pickSibling(keepUsual(plain), noun);
  const score = base.score / 3 + step(subtypes.length) + (isKind ? 2 : 0) + (base.isContract ? 2 : 0);
  if (!sibling) return [];
  // A library's users bring subtypes of their own, but a program has to list its own somewhere.
  const namers = isLibrary(codebase) ? [] : findNamers(codebase, [...paths].map(asMember));
  return [
    { base: { name: base.name, path: base.path, score }, sibling, isKind, ...tellNamers(namers, sibling) },
  ];
}

/** The types of which the project itself has several subtypes, each in a file of its own. The likeliest first. */
export const getExtensions = query(CODEBASE, 'extensions', (codebase): Extension[] => {
  const types = listTypes(codebase);
  const byBase = indexTypes(types, ({ bases }) => bases);
  const byMethod = indexTypes(types, ({ methods = [] }) => methods);
  const bases = rankTypes(
    types.filter(({ name, isInterface, methods }) => (methods ? isInterface : byBase.has(name))),
  )
    .filter(({ name }) => ![BUILT_IN, OPTIONS, HELPER].some((pattern) => pattern.test(name)))
    // A library's users cannot extend what it keeps to itself.
    .filter(({ isInternal }) => !isInternal || !isLibrary(codebase));
  return ranked(
    bases.slice(0, MAX_BASES).flatMap((base) => {
      // A type with a factory of its own is plugged in through that.
      const factory = { ...base, name: `${base.name}.Factory` };
      const made = describeExtension(codebase, factory, listSubtypes(factory, byBase, byMethod));
      return made.length > 0 && !base.methods
        ? made
        : describeExtension(codebase, base, listSubtypes(base, byBase, byMethod));
    }),
    ({ base }) => base.score,
    ({ base }) => base.name,
  )
    .filter(
      ({ isKind, base }, place, [best]) =>
        place === 0 || (isKind && base.score >= 0.75 * (best?.base.score ?? 0)),
    )
    .slice(0, SHORTLIST);
});
