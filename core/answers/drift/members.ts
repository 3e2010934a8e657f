// Finds the names that their own class lacks, such as `Cart.add`, however common they are elsewhere.
import { perPath } from '../../base/memo.ts';
import { compose, escapeRegex } from '../../base/text/compose.ts';
import { isCode } from '../../source/modules/roles.ts';
import type { FactStore } from '../../syntax/facts/store.ts';
import type { CodeSymbol, FileFacts } from '../../syntax/facts/types.ts';
import { holdsWhole, looksDeclared, readCode } from './code-text.ts';
import { foldCase } from './near-paths.ts';
import type { Reference } from './reference.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';
import { codeHolds, DECLARING_WORD } from './symbol-screen.ts';

const MAX_FILES = 60;
const MAX_BASES = 20;
const CATCHES_ANY_NAME =
  /__getattr|method_missing|define_method|__call(Static)?\(|__get\(|setattr\(|new Proxy\(/;
const TAKES_IN_NAMES =
  /(import|export) \*|use [\w:]+::\*|__path__|sys\.modules|globals\(\)|lazy_?(loader|import)/;
const OPEN_TO_ANY_NAME = compose()`${CATCHES_ANY_NAME}|${TAKES_IN_NAMES}`;
/** What a language gives to every class, object or enum. */
const GIVEN = new Set(
  `new name class call apply bind prototype constructor length tostring to_string to_s to_h inspect equals hashcode
  gethashcode gettype getclass clone copy dup values valueof value entries ordinal cases from tryfrom into try_from
  try_into default parse companion instance self this`.split(/\s+/),
);
const TYPE_KINDS: readonly CodeSymbol['kind'][] = ['class', 'interface', 'struct', 'trait', 'enum'];
/** Bases and decorators that add nothing which a document would name. */
const BARE = /^(object|ABC|Protocol|Generic|dataclass|final|Injectable|Service|Component|Debug|Clone)$/;

/** Whether a file may offer names that its text does not have. */
export const mayHoldAnyName = (text: string): boolean => OPEN_TO_ANY_NAME.test(text);

/** A tool may make `getTotal` from `total`, and a document may spell `add_item` as `addItem`. */
function mayDeclare(text: string, member: string): boolean {
  const forms = [member, member.replace(/^(get|set|is)_?(?=\w{3})/i, '')].map(foldCase);
  const words = new Set((text.match(/[\w$]+/g) ?? []).filter((word) => forms.includes(foldCase(word))));
  // A comment's word counts only where it shows a call or, as `@method` does, declares one.
  const isShown = (word: string): boolean => new RegExp(`(\\.|@\\w+ .*)${escapeRegex(word)}\\b`).test(text);
  return CATCHES_ANY_NAME.test(text) || [...words].some((word) => codeHolds(text, word) || isShown(word));
}

function createClassTest(scene: Scene, store: FactStore): (reference: Reference) => Promise<boolean> {
  const { tree } = scene;
  const sources = [...(readCode(scene) ?? [])].filter(([path]) => isCode(path));
  const listUsers = perPath((type) => sources.filter(([, text]) => holdsWhole(text, type)));
  const loadFacts = (files: readonly [string, string][]): Promise<(FileFacts | undefined)[]> =>
    store.loadFacts(files.map(([path]) => ({ path, blob: tree.getBlob(path) ?? '' })));

  /** The type's bases, or undefined if it may have the member. */
  const ruleOut = async (type: string, member: string): Promise<string[] | undefined> => {
    const opens = new RegExp(
      `\\b(${DECLARING_WORD.source}|object|module|namespace|impl|for|extension)(<.*>)? ${type}\\b`,
    );
    const homes = listUsers(type).filter(([, text]) => opens.test(text));
    // A method may be declared apart from its type, in a file that names both.
    const others = listUsers(type).filter(([, text]) => holdsWhole(text, member));
    if (homes.length + others.length > MAX_FILES || homes.some(([, text]) => mayDeclare(text, member)))
      return undefined;
    const facts = await loadFacts(homes);
    const declarations = facts.flatMap((file) => file?.symbols.filter(({ name }) => name === type) ?? []);
    const isPlain = ({ kind, decorators = [], signature }: CodeSymbol): boolean =>
      TYPE_KINDS.includes(kind) &&
      decorators.every((name) => BARE.test(name)) &&
      !/\bpartial\b/.test(signature);
    const isOwn = homes.some(
      ([path], index) =>
        treeRoles(tree).ofFile(path) === 'source' && facts[index]?.symbols.some(({ name }) => name === type),
    );
    if (!isOwn || !declarations.every(isPlain) || facts.some((file) => file?.problem)) return undefined;
    const isAdded = (await loadFacts(others)).some((file) =>
      file?.symbols.some(
        ({ name, parent, receiver, signature }) =>
          name === member && (parent === type || receiver === type || holdsWhole(signature, type)),
      ),
    );
    return isAdded
      ? undefined
      : declarations.flatMap(({ bases = [] }) => bases.filter((name) => !BARE.test(name)));
  };

  return async ({ text, qualifier = '' }) => {
    const forms = ['.', '::', '#'].map((dot) => qualifier + dot + text);
    if (listUsers(qualifier).some(([, source]) => forms.some((form) => codeHolds(source, form))))
      return false;
    const types = new Set([qualifier]);
    for (const type of types) {
      const bases = /^\w+$/.test(type) && types.size <= MAX_BASES ? await ruleOut(type, text) : undefined;
      // `class Client(http.Client)` extends a library's class of its own name.
      if (!bases || bases.includes(type)) return false;
      for (const base of bases) types.add(base);
    }
    return true;
  };
}

/** Each member that its class lacks, with that class. */
export async function findMissingMembers(
  scene: Scene,
  references: readonly Reference[],
): Promise<Map<Reference, string>> {
  const missing = new Map<Reference, string>();
  const isOwnType = perPath((name) => /^[A-Z]\w*[a-z]/.test(name) && looksDeclared(scene, name));
  const members = references.filter(
    ({ text, qualifier, holder, isNested, lineText, column }) =>
      qualifier &&
      // `Directory.Packages.props` is a file.
      !/^\w+\.[a-z]+`/.test(lineText.slice(column)) &&
      !holder &&
      !isNested &&
      !GIVEN.has(text.toLowerCase()) &&
      !text.startsWith('__') &&
      scene.tree.withExtension(`.${text}`).length === 0 &&
      isOwnType(qualifier),
  );
  if (members.length === 0) return missing;
  const { openFactStore } = await import('../../syntax/facts/store.ts');
  const store = openFactStore(scene.repo);
  try {
    const isMissingFromClass = createClassTest(scene, store);
    for (const reference of members)
      if (await isMissingFromClass(reference)) missing.set(reference, reference.qualifier ?? '');
  } finally {
    store.close();
  }
  return missing;
}
