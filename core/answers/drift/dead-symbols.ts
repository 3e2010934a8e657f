// With no removal in history, a name that the code lacks is as often a library's, a tool's or a database's.
// It counts as dead only if something ties it to this code.
import { findNearest } from '../../base/text/nearest.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isAsserted } from './claims.ts';
import { isWrittenNowhere } from './code-text.ts';
import { isInOtherScript, readSentence } from './history.ts';
import { isProcedure } from './instruction-files.ts';
import { toListKey } from './live-shares.ts';
import { findNamesakes, listGuesses } from './path-targets.ts';
import { isMadeUp, isMadeUpTest } from './placeholders.ts';
import type { Reference } from './reference.ts';
import type { Scene } from './scene.ts';
import { isCompound } from './symbol-screen.ts';
import type { Vocabulary } from './vocabulary.ts';

const MAX_LENGTH_GAP = 3;
const OWN_CALL = /\b(?:this|self)(?:\.|->)(\w+)\(/g;
const DENIES = /\b(no|not|never|avoid|rather)\b|n't/i;
const MAKES_NEXT = /\b(add|create|implement|define|export|name)( \w+){0,3}\s*$/i;
/** A sentence with one of these may speak of a library's name, or of one that does not yet exist. */
const ADVISES = /\b(prefer|use|using|over|if|when|add|create|like|nam(e|ing))\b/i;

/** Whether the document means that a name is in the class, file or module which lacks it. */
export function isStatedMember(code: Vocabulary, reference: Reference): boolean {
  const { text, file, example, sketched, use, setting } = reference;
  if (example || isMadeUp(text) || (use === 'argument' && isMadeUpTest(text))) return false;
  if (use === 'argument' && setting === 'fence') return true;
  return (
    !sketched &&
    isAsserted(reference) &&
    !MAKES_NEXT.test(readSentence(reference).before) &&
    (!isProcedure(file) || code.isMostlyLive(file))
  );
}

/** A name of several words that is given as real, outside a skill or a command. */
function isCandidate({ text, file, example, sketched, loose, called, use, setting }: Reference): boolean {
  if (use === 'argument' || example || sketched || (loose && setting !== 'prose')) return false;
  return isCompound(text) && !isMadeUp(called ? text.replace(/^New/, '') : text) && !isProcedure(file);
}

/** A library reads `STRIPE_KEY` from the environment, so a list may have it though the code does not. */
const isListedName = ({ text, loose, use }: Reference): boolean =>
  !loose && use === 'listing' && /[a-z]/.test(text);

function isInOwnList(code: Vocabulary, reference: Reference): boolean {
  const list = toListKey(reference);
  return isListedName(reference) && code.isMostlyLive(list) && code.hasOwnName(list);
}

/** Beside a method that a framework's base class gives, such as `this.get()`, a member is that class's too. */
const mayBeInherited = (code: Vocabulary, { lineText }: Reference): boolean =>
  Array.from(lineText.matchAll(OWN_CALL)).some(([, name = '']) => code.isUsed(name) && !isCompound(name));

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

/** The start of a name that the project declares, as `MailSender` is of `MailSenderService`, or a call that is spelt much like one. */
function resemblesOwnName(code: Vocabulary, reference: Reference): boolean {
  const { text, called } = reference;
  if (isListedName(reference) && code.listNames().some((name) => name.startsWith(text) && code.isOwn(name)))
    return true;
  const nearest = called ? findNearest(text, code.listNames()) : undefined;
  return (
    nearest !== undefined && Math.abs(nearest.length - text.length) <= MAX_LENGTH_GAP && code.isOwn(nearest)
  );
}

/** A name with no qualifier is tied to the code by its own form or by its neighbours on the line. */
function isTiedByLine(scene: Scene, code: Vocabulary, reference: Reference, isAdvice: boolean): boolean {
  const { text, loose, called, use } = reference;
  if (!isAdvice && (!loose || use === 'listing') && code.isOfOwnFamily(text)) return true;
  if (loose) return false;
  if (namesSourceFile(scene, reference)) return Boolean(called) || /[A-Z]/.test(text);
  if (called && listTwins(reference).some(code.isOwn)) return true;
  return !isAdvice && resemblesOwnName(code, reference);
}

export function isDeadSymbol(scene: Scene, code: Vocabulary, reference: Reference): boolean {
  const { text, file, qualifier, isOwnMember } = reference;
  if (!isCandidate(reference)) return false;
  if (!isWrittenNowhere(scene, text) || code.hasInAnyCase(text) || !code.isMostlyLive(file)) return false;
  if (isInOwnList(code, reference)) return true;
  const { before, after } = readSentence(reference);
  const sentence = `${before} ${after}`;
  if (isInOtherScript(reference) || DENIES.test(sentence) || MAKES_NEXT.test(before)) return false;
  if (isOwnMember) return !mayBeInherited(code, reference);
  // A qualified name is judged against its owner.
  return !qualifier && isTiedByLine(scene, code, reference, ADVISES.test(sentence));
}
