import { type Questions, type SavedQuestions, type Shift, watch } from './questions.ts';
import type { Tree } from './tree.ts';

export type SavedAskers = Record<string, SavedQuestions>;

/** Those who read one tree, each under a name, with what each has asked. */
export interface Askers {
  /** The tree for an asker that goes on from where it was. */
  treeFor(name: string): Tree;
  /** The tree for an asker that starts again. */
  restart(name: string): Tree;
  upsetBy(shift: Shift): string[];
  saved(): SavedAskers;
}

export function askersOf(tree: Tree, saved: SavedAskers = {}): Askers {
  const askers = new Map<string, Questions>(
    Object.entries(saved).map(([name, questions]) => [name, watch(tree, questions)]),
  );
  const restart = (name: string): Tree => {
    const questions = watch(tree);
    askers.set(name, questions);
    return questions.tree;
  };
  return {
    treeFor: (name) => askers.get(name)?.tree ?? restart(name),
    restart,
    upsetBy: (shift) => [...askers].flatMap(([name, asked]) => (asked.areUpsetBy(shift) ? name : [])),
    saved: () => Object.fromEntries(Array.from(askers, ([name, asked]) => [name, asked.saved()])),
  };
}
