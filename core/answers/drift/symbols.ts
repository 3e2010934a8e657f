import { once, perPath } from '../../base/memo.ts';
import { findNearest } from '../../base/text/nearest.ts';
import { groupBy } from '../../base/text/order.ts';
import { isCode } from '../../source/modules/roles.ts';
import { isWrittenNowhere, readCodeTexts } from './code-text.ts';
import { isMadeUp } from './dead-paths.ts';
import { isInOtherScript, readSentence } from './history.ts';
import { isProcedure } from './instruction-files.ts';
import type { Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';
import { codeHolds, findLeads, isCompound } from './symbol-screen.ts';

const COMPOUND_NAME = /(?<![\w\\])[A-Za-z][a-z\d]*(?:[A-Z][a-z\d]+|_[A-Za-z\d]+)+\b/g;
const DECLARING_WORD = /class|interface|struct|enum|trait|type|record|const|def|fn|fun|func|function|void/;
const MAX_LENGTH_GAP = 3;
/** A sentence with one of these may speak of a library's name, or of one that must not or does not yet exist. */
const NOT_A_CLAIM =
  /\b(no|not|never|avoid|prefer|use|using|over|rather|if|when|add|create|like|nam(e|ing))\b|n't/i;

export function symbolDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const isInCode = perPath((name) => readCodeTexts(scene)?.some((text) => codeHolds(text, name)));
  const listNames = once(
    () => new Set(readCodeTexts(scene)?.flatMap((text) => text.match(COMPOUND_NAME) ?? [])),
  );
  const compounds = references.filter(({ text }) => isCompound(text));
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
  const listsOwnNames = perPath((key) =>
    (groups.get(key) ?? []).some(({ text }) => {
      const declaration = new RegExp(`\\b(${DECLARING_WORD.source}) ${text.replaceAll('$', '\\$')}\\b`);
      return readCodeTexts(scene)?.some((code) => code.includes(text) && declaration.test(code));
    }),
  );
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
      const { text, file, example, called, qualifier, lineText, use, block } = reference;
      if (example || reference.sketched || !isCompound(text) || isMadeUp(text) || isProcedure(file))
        return false;
      if (!isWrittenNowhere(scene, text) || !isMostlyLive(file)) return false;
      if (use === 'listing' && isMostlyLive(`${file}:${block}`) && listsOwnNames(`${file}:${block}`))
        return true;
      const { before, after } = readSentence(reference);
      if (isInOtherScript(reference)) return false;
      // A name is as often a library's, a tool's or a database's, unless something ties it to this code.
      const namesFile = Array.from(lineText.matchAll(/`([^`\s]+)`/g)).some(([, span = '']) => isCode(span));
      if (namesFile) return Boolean(called) || /[A-Z]/.test(text);
      if (NOT_A_CLAIM.test(`${before} ${after}`)) return false;
      if (qualifier) return !isWrittenNowhere(scene, qualifier);
      const nearest = called ? findNearest(text, listNames()) : undefined;
      return nearest !== undefined && Math.abs(nearest.length - text.length) <= MAX_LENGTH_GAP;
    },
    findNearest: ({ text }) => findNearest(text, listNames()),
  };
}
