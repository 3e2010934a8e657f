// Judges the names that pick tests, as in `go test -run TestCart`. One that matches none passes, with nothing run.
import { once } from '../../base/memo.ts';
import { compose } from '../../base/text/compose.ts';
import { findNearest } from '../../base/text/nearest.ts';
import { listCodeWords } from './code-text.ts';
import { isProcedure } from './instruction-files.ts';
import type { Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';

const KIND_OF_THING = /name|func(tion)?|method|class|case|feature|pattern/;
const ANY_ONE = /specific|single|some(thing)?|my|your|new|example/;
const NONSENSE = /foo|bar|x+|xyz/;
const STAND_IN = compose('i')`^(${KIND_OF_THING}|${ANY_ONE}|${NONSENSE})$`;

/** `TestFunctionName` and `test_specific_case` stand for any test. */
export const isMadeUpTest = (name: string): boolean =>
  name.split(/_|(?<=[a-z])(?=[A-Z])/).some((word) => STAND_IN.test(word));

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
