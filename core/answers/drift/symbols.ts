import { once, perPath } from '../../base/memo.ts';
import { findNearest } from '../../base/text/nearest.ts';
import { groupBy } from '../../base/text/order.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isInCode, isWrittenNowhere, listCodeWords, looksDeclared, readCodeTexts } from './code-text.ts';
import { isAsserted } from './dead-paths.ts';
import { isInOtherScript, readSentence } from './history.ts';
import { isProcedure } from './instruction-files.ts';
import { findMissingMembers } from './members.ts';
import { foldCase } from './near-paths.ts';
import { findHolder, findMisplacedNames } from './owners.ts';
import { findNamesakes, listGuesses } from './path-targets.ts';
import { isMadeUp, isMadeUpTest } from './placeholders.ts';
import type { Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';
import { findLeads, isCompound } from './symbol-screen.ts';

const MAX_LENGTH_GAP = 3;
const MIN_FAMILY = 3;
const ANY_LIBRARYS = /(Options|Config|Props|Error|Exception|Type|Result|Request|Response|Context|Icon)$/;
const OWN_CALL = /\b(?:this|self)(?:\.|->)(\w+)\(/g;
const DECLARED_TYPE = /\b(?:class|interface|struct) ([A-Z]\w+)/g;
const DENIES = /\b(no|not|never|avoid|rather)\b|n't/i;
const MAKES_NEXT = /\b(add|create|implement|define|export|name)( \w+){0,3}\s*$/i;
/** A sentence with one of these may speak of a library's name, or of one that does not yet exist. */
const ADVISES = /\b(prefer|use|using|over|if|when|add|create|like|nam(e|ing))\b/i;

const findLastWord = (name: string): string => /[A-Z][a-z]+$/.exec(name)?.[0] ?? name;

/** Whether the line also names a source file of the project, which ties its other names to this code. */
function namesSourceFile({ tree }: Scene, reference: Reference): boolean {
  return Array.from(reference.lineText.matchAll(/`([^`\s]+)`/g)).some(([, text = '']) => {
    const file = { ...reference, text };
    return (
      isCode(text) &&
      (listGuesses(file).some(({ path }) => tree.has(path)) || findNamesakes(tree, file).length > 0)
    );
  });
}

/** The other calls of a line that begin with the same word, as `findHost()` and `findContainer()` do. */
function listTwins({ lineText, text }: Reference): string[] {
  const firstWord = (name: string): string | undefined => name.split(/_|(?<=[a-z])(?=[A-Z])/, 1)[0];
  return Array.from(lineText.matchAll(/`(\w+)\([^`]*`/g), ([, name = '']) => name).filter(
    (name) => name !== text && firstWord(name) === firstWord(text),
  );
}

export function symbolDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const isUsed = perPath((name) => isInCode(scene, name));
  const isOwn = perPath((name) => looksDeclared(scene, name));
  const listNames = once(() => [...(listCodeWords(scene) ?? [])].filter(isCompound));
  const listFolded = once(() => new Set(listNames().map(foldCase)));
  const compounds = references.filter(({ text, loose }) => !loose && isCompound(text));
  const groups = new Map([
    ...groupBy(compounds, ({ file }) => file),
    ...groupBy(
      compounds.filter(({ use }) => use === 'listing'),
      ({ file, block }) => `${file}:${block}`,
    ),
  ]);
  /** A page or a list about a library or a tool names little that is in this code. */
  const isMostlyLive = perPath((key) => {
    const names = [...new Set(groups.get(key)?.map(({ text }) => text))];
    return names.filter((name) => !isWrittenNowhere(scene, name)).length * 2 >= names.length;
  });
  /** A list of a library's names is live too, but the project declares none of them. */
  const listsOwnNames = perPath((key) => (groups.get(key) ?? []).some(({ text }) => isOwn(text)));
  const listFamilies = once(() => {
    const types = (readCodeTexts(scene) ?? []).flatMap((text) =>
      Array.from(text.matchAll(DECLARED_TYPE), ([, name = '']) => name),
    );
    return groupBy(new Set(types), findLastWord);
  });
  /** `ImportDataJob`, where the project declares many a `…Job`. */
  const isOfOwnFamily = (name: string): boolean =>
    /^[A-Z]/.test(name) &&
    !ANY_LIBRARYS.test(name) &&
    (listFamilies().get(findLastWord(name))?.length ?? 0) >= MIN_FAMILY;
  let owners = new Map<Reference, string>();
  const isStatedMember = (reference: Reference): boolean => {
    const { text, file, example, sketched, use } = reference;
    if (example || isMadeUp(text) || (use === 'argument' && isMadeUpTest(text))) return false;
    if (use === 'argument' && reference.setting === 'fence') return true;
    const { before } = readSentence(reference);
    return (
      !sketched &&
      isAsserted(reference) &&
      !MAKES_NEXT.test(before) &&
      (!isProcedure(file) || isMostlyLive(file))
    );
  };
  return {
    // All are suspects: finding which symbols exist takes every file's facts, while changed files are few.
    suspects: references,
    async narrow(suspects) {
      if (scene.options.brief) return [];
      owners = new Map([
        ...findMisplacedNames(scene, suspects),
        ...(await findMissingMembers(scene, suspects)),
      ]);
      return suspects.filter((reference) => {
        const { text, called, qualifier } = reference;
        return owners.has(reference) || ((called || qualifier || /[A-Z_]/.test(text)) && !isUsed(text));
      });
    },
    async findLosses(changes, suspects) {
      const leads = findLeads(scene, changes, new Set(suspects.map(({ text }) => text)));
      if (leads.length === 0) return new Map();
      const { symbolLosses } = await import('./symbol-loss.ts');
      return symbolLosses(scene, suspects, leads, changes);
    },
    // A name that was never a symbol here may be a library's, a flag or a value.
    isPlainlyDead(reference) {
      const { text, file, example, sketched, loose, called, qualifier, use, block } = reference;
      if (owners.has(reference) && isStatedMember(reference)) return true;
      if (
        use === 'argument' ||
        example ||
        sketched ||
        (loose && reference.setting !== 'prose') ||
        !isCompound(text) ||
        isMadeUp(called ? text.replace(/^New/, '') : text) ||
        isProcedure(file)
      )
        return false;
      if (!isWrittenNowhere(scene, text) || listFolded().has(foldCase(text)) || !isMostlyLive(file))
        return false;
      // A library reads `STRIPE_KEY` from the environment, so the project's code need not spell it.
      const isListed = !loose && use === 'listing' && /[a-z]/.test(text);
      if (isListed && isMostlyLive(`${file}:${block}`) && listsOwnNames(`${file}:${block}`)) return true;
      const { before, after } = readSentence(reference);
      const sentence = `${before} ${after}`;
      if (isInOtherScript(reference) || DENIES.test(sentence) || MAKES_NEXT.test(before)) return false;
      // A name is as often a library's, a tool's or a database's, unless something ties it to this code.
      // Beside a method that a framework's base class gives, such as `this.get()`, it is that class's too.
      const isInherited = ([, name = '']: RegExpExecArray): boolean => isUsed(name) && !isCompound(name);
      if (reference.isOwnMember) return !Array.from(reference.lineText.matchAll(OWN_CALL)).some(isInherited);
      if (qualifier) return isOwn(qualifier.replace(/^./, (initial) => initial.toUpperCase()));
      if (isOfOwnFamily(text) && (!loose || use === 'listing') && !ADVISES.test(sentence)) return true;
      if (loose) return false;
      if (namesSourceFile(scene, reference)) return Boolean(called) || /[A-Z]/.test(text);
      if (called && listTwins(reference).some(isOwn)) return true;
      if (ADVISES.test(sentence)) return false;
      // `MailSender` for `MailSenderService`.
      if (isListed && listNames().some((name) => name.startsWith(text) && isOwn(name))) return true;
      const nearest = called ? findNearest(text, listNames()) : undefined;
      return (
        nearest !== undefined && Math.abs(nearest.length - text.length) <= MAX_LENGTH_GAP && isOwn(nearest)
      );
    },
    findOwner: (reference) => owners.get(reference),
    findNearest(reference) {
      if (!owners.has(reference)) return findNearest(reference.text, listNames());
      const holder = reference.holder && findHolder(scene, reference);
      return holder
        ? findNearest(reference.text, new Set(scene.tree.text(holder)?.match(/\w+/g)))
        : undefined;
    },
  };
}
