import { clip } from '../../../base/text/markdown.ts';
import { append } from '../../../base/text/order.ts';
import { countTokens } from '../../../base/text/tokens.ts';
import type { Codebase, ModuleView } from '../../../graph/types.ts';
import type { JobOf } from './job.ts';

const BUDGET = 2500;
const PER_USER = 3;

/** The signatures that some files use from other modules, then those of the code that uses them. */
export function listNeighbours(
  codebase: Codebase,
  view: ModuleView,
  paths: ReadonlySet<string>,
): JobOf<'module'>['neighbours'] {
  const signatures = new Map<string, string[]>();
  let room = BUDGET;
  const add = (path: string, name?: string): void => {
    const file = codebase.files.get(path);
    if (room <= 0 || file?.role !== 'source' || file.module === view.spec.name) return;
    const symbols = file.facts?.symbols.filter((symbol) =>
      name ? symbol.name === name : symbol.exported && !symbol.parent,
    );
    for (const symbol of symbols?.slice(0, name ? 1 : PER_USER) ?? []) {
      const signature = clip(symbol.signature, 300);
      if (signatures.get(path)?.includes(signature)) continue;
      room -= countTokens(signatures.has(path) ? signature : `${path} ${signature}`);
      append(signatures, path, signature);
    }
  };
  for (const { uses } of view.files.filter(({ path }) => paths.has(path))) {
    for (const { path, symbol } of uses) add(path, symbol);
  }
  for (const { path, target } of view.dependents) if (paths.has(target)) add(path);
  return Array.from(signatures, ([path, found]) => ({ path, signatures: found }));
}
