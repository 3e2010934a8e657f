import { carried } from '../../base/carry.ts';
import type { ModuleView } from '../../graph/types.ts';
import type { RefreshResult } from './types.ts';

/** Fixtures are often broken on purpose, and generated files large, so neither is news. */
export const problemsOf = carried('problems', (view: ModuleView): RefreshResult['problems'] =>
  view.files.flatMap(({ path, role, facts }) =>
    facts?.problem && role !== 'fixture' && role !== 'generated' ? [{ path, ...facts.problem }] : [],
  ),
);
