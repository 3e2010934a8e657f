import { once, perPath } from '../../base/memo.ts';
import { findNearest } from '../../base/text/nearest.ts';
import { groupBy } from '../../base/text/order.ts';
import { isWrittenNowhere, readCodeTexts } from './code-text.ts';
import { isMadeUp } from './dead-paths.ts';
import { readSentence } from './history.ts';
import { isProcedure } from './instruction-files.ts';
import type { Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';
import { codeHolds, findLeads, isCompound } from './symbol-screen.ts';

const COMPOUND_NAME = /(?<![\w\\])[A-Za-z][a-z\d]*(?:[A-Z][a-z\d]+|_[A-Za-z\d]+)+\b/g;
const CAMEL_CASE = /^I?[A-Za-z][a-z]+(?:[A-Z]{1,4}[a-z]+)*(?:[A-Z]{2,4})?$/;
/** A sentence with one of these may speak of a library's name, or of one that must not or does not yet exist. */
const NOT_A_CLAIM =
  /\b(no|not|never|avoid|prefer|use|using|over|rather|if|when|add|create|like|nam(e|ing))\b|n't/i;

export function symbolDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const isInCode = perPath((name) => readCodeTexts(scene)?.some((text) => codeHolds(text, name)));
  const listNames = once(
    () => new Set(readCodeTexts(scene)?.flatMap((text) => text.match(COMPOUND_NAME) ?? [])),
  );
  const byFile = groupBy(
    references.filter(({ text }) => isCompound(text)),
    ({ file }) => file,
  );
  /** A page about a library or a tool names little that is in this code. */
  const speaksOfThisCode = perPath((file) => {
    const names = [...new Set(byFile.get(file)?.map(({ text }) => text))];
    return names.filter((name) => !isWrittenNowhere(scene, name)).length * 2 >= names.length;
  });
  return {
    // All are suspects: finding which symbols exist takes every file's facts, while changed files are few.
    suspects: references,
    narrow: (suspects) =>
      scene.options.brief
        ? []
        : suspects.filter(
            ({ text, called, qualifier }) => (called || qualifier || /[A-Z_]/.test(text)) && !isInCode(text),
          ),
    async findLosses(changes, suspects) {
      const leads = findLeads(scene, changes, new Set(suspects.map(({ text }) => text)));
      if (leads.length === 0) return new Map();
      const { symbolLosses } = await import('./symbol-loss.ts');
      return symbolLosses(scene, suspects, leads, changes);
    },
    // A name that was never a symbol here may be a library's, a flag or a value.
    isPlainlyDead(reference) {
      const { text, file, example, called, qualifier } = reference;
      // A bare `snake_case` word is as often a tool, an event or a key.
      if (!called && !qualifier && !CAMEL_CASE.test(text)) return false;
      if (example || !isCompound(text) || isMadeUp(text) || isProcedure(file)) return false;
      const { before, after } = readSentence(reference);
      return (
        !NOT_A_CLAIM.test(`${before} ${after}`) && isWrittenNowhere(scene, text) && speaksOfThisCode(file)
      );
    },
    findNearest: ({ text }) => findNearest(text, listNames()),
  };
}
