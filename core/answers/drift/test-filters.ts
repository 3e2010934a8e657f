// Judges the names that pick tests, as in `go test -run TestCart`. One that matches none passes, with nothing run.
import { once } from '../../base/memo.ts';
import { findNearest } from '../../base/text/nearest.ts';
import { listCodeWords } from './code-text.ts';
import { isProcedure } from './instruction-files.ts';
import { isMadeUpTest } from './placeholders.ts';
import type { Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';

export function filterDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const listTests = once(() =>
    [...(listCodeWords(scene) ?? [])].filter((word) => /^(Test|Benchmark|Fuzz|Example)[A-Z_]/.test(word)),
  );
  const isLive = ({ text }: Reference): boolean => listTests().some((name) => name.includes(text));
  const knowsProject = (file: string): boolean =>
    references.some((other) => other.file === file && isLive(other));
  return {
    suspects: references.filter((reference) => listTests().length > 0 && !isLive(reference)),
    findLosses: async () => new Map(),
    isPlainlyDead: ({ text, file, example }) =>
      !example && !isMadeUpTest(text) && (!isProcedure(file) || knowsProject(file)),
    findNearest: ({ text }) => findNearest(text, listTests()),
  };
}
