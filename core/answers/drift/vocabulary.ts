// What the code says of the names in the documents: which it has, and which it declares itself.
import { once, perPath } from '../../base/memo.ts';
import { groupBy } from '../../base/text/order.ts';
import { isInCode, isWrittenNowhere, listCodeWords, looksDeclared, readCodeTexts } from './code-text.ts';
import { toListKey } from './live-shares.ts';
import { foldCase } from './near-paths.ts';
import type { Reference } from './reference.ts';
import type { Scene } from './scene.ts';
import { isCompound } from './symbol-screen.ts';

const MIN_FAMILY = 3;
/** Every library's types end in these, so they make no family. */
const COMMON_TYPE_SUFFIX =
  /(Options|Config|Props|Error|Exception|Type|Result|Request|Response|Context|Icon)$/;
const DECLARED_TYPE = /\b(?:class|interface|struct) ([A-Z]\w+)/g;

/** A `key` is a document's path, or the key of one of its lists. */
export interface Vocabulary {
  isUsed(name: string): boolean;
  isOwn(name: string): boolean;
  /** The code's names of more than one word. */
  listNames(): string[];
  hasInAnyCase(name: string): boolean;
  /** `ImportDataJob`, where the project declares many a `…Job`. */
  isOfOwnFamily(name: string): boolean;
  /** A page or a list about a library or a tool names little that is in this code. */
  isMostlyLive(key: string): boolean;
  /** A list of a library's names is live too, but the project declares none of them. */
  hasOwnName(key: string): boolean;
}

const findLastWord = (name: string): string => /[A-Z][a-z]+$/.exec(name)?.[0] ?? name;

function groupTypesByLastWord(scene: Scene): Map<string, string[]> {
  const types = (readCodeTexts(scene) ?? []).flatMap((text) =>
    Array.from(text.matchAll(DECLARED_TYPE), ([, name = '']) => name),
  );
  return groupBy(new Set(types), findLastWord);
}

export function createVocabulary(scene: Scene, references: readonly Reference[]): Vocabulary {
  const isOwn = perPath((name) => looksDeclared(scene, name));
  const listNames = once(() => [...(listCodeWords(scene) ?? [])].filter(isCompound));
  const listFolded = once(() => new Set(listNames().map(foldCase)));
  const compounds = references.filter(({ text, loose }) => !loose && isCompound(text));
  const groups = new Map([
    ...groupBy(compounds, ({ file }) => file),
    ...groupBy(
      compounds.filter(({ use }) => use === 'listing'),
      toListKey,
    ),
  ]);
  const listFamilies = once(() => groupTypesByLastWord(scene));
  const listGroup = (key: string): string[] => [...new Set(groups.get(key)?.map(({ text }) => text))];
  return {
    isUsed: perPath((name) => isInCode(scene, name)),
    isOwn,
    listNames,
    hasInAnyCase: (name) => listFolded().has(foldCase(name)),
    isOfOwnFamily: (name) =>
      /^[A-Z]/.test(name) &&
      !COMMON_TYPE_SUFFIX.test(name) &&
      (listFamilies().get(findLastWord(name))?.length ?? 0) >= MIN_FAMILY,
    isMostlyLive: perPath((key) => {
      const names = listGroup(key);
      return names.filter((name) => !isWrittenNowhere(scene, name)).length * 2 >= names.length;
    }),
    hasOwnName: perPath((key) => listGroup(key).some(isOwn)),
  };
}
