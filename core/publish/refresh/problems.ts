import type { ModuleView } from '../../graph/types.ts';
import { moduleQuery } from '../../graph/views.ts';
import { isBareScript } from '../../source/modules/roles.ts';
import type { RefreshResult } from './types.ts';

/** Fixtures are often broken on purpose, and generated files large, so neither is news. */
export const getProblems = moduleQuery('problems', (view: ModuleView): RefreshResult['problems'] =>
  view.files.flatMap(({ path, role, facts, language }) =>
    facts?.problem &&
    !language?.unread &&
    role !== 'fixture' &&
    role !== 'generated' &&
    (role === 'source' || !isBareScript(path))
      ? [{ path, ...facts.problem }]
      : [],
  ),
);
