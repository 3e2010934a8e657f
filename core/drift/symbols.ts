import type { Reference } from './reference.ts';
import type { Detector, Scene } from './scene.ts';
import { screenChanges } from './symbol-screen.ts';

export function symbolDetector(scene: Scene, references: readonly Reference[]): Detector {
  return {
    // Telling which exist would take every file's facts, while the changes are few.
    suspects: references,
    async lossesIn(changes, suspects) {
      const screened = screenChanges(scene, changes, new Set(suspects.map(({ text }) => text)));
      if (screened.size === 0) return new Map();
      const { symbolLosses } = await import('./symbol-loss.ts');
      return symbolLosses(scene, suspects, screened, new Set(changes.map(({ path }) => path)));
    },
    // A name that was never a symbol here may be a library's, a flag or a value.
    isPlainlyDead: () => false,
  };
}
