import type { Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';
import { findLeads } from './symbol-screen.ts';

export function symbolDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  return {
    // All are suspects: finding which symbols exist takes every file's facts, while changed files are few.
    suspects: references,
    async findLosses(changes, suspects) {
      const leads = findLeads(scene, changes, new Set(suspects.map(({ text }) => text)));
      if (leads.length === 0) return new Map();
      const { symbolLosses } = await import('./symbol-loss.ts');
      return symbolLosses(scene, suspects, leads, changes);
    },
    // A name that was never a symbol here may be a library's, a flag or a value.
    isPlainlyDead: () => false,
  };
}
