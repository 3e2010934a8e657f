import { findNearest } from '../../base/text/nearest.ts';
import { isDeadSymbol, isStatedMember } from './dead-symbols.ts';
import { findMissingMembers } from './members.ts';
import { findHolder, findMisplacedNames } from './owners.ts';
import type { Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';
import { findLeads } from './symbol-screen.ts';
import { createVocabulary } from './vocabulary.ts';

export function symbolDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const code = createVocabulary(scene, references);
  let owners = new Map<Reference, string>();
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
        return owners.has(reference) || ((called || qualifier || /[A-Z_]/.test(text)) && !code.isUsed(text));
      });
    },
    async findLosses(changes, suspects) {
      const leads = findLeads(scene, changes, new Set(suspects.map(({ text }) => text)));
      if (leads.length === 0) return new Map();
      const { symbolLosses } = await import('./symbol-loss.ts');
      return symbolLosses(scene, suspects, leads, changes);
    },
    isPlainlyDead: (reference) =>
      (owners.has(reference) && isStatedMember(code, reference)) || isDeadSymbol(scene, code, reference),
    findOwner: (reference) => owners.get(reference),
    findNearest(reference) {
      if (!owners.has(reference)) return findNearest(reference.text, code.listNames());
      const holder = reference.holder && findHolder(scene, reference);
      return holder
        ? findNearest(reference.text, new Set(scene.tree.text(holder)?.match(/\w+/g)))
        : undefined;
    },
  };
}
