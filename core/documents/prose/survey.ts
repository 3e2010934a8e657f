import type { Repository } from '../../base/git/repository.ts';
import { ranked } from '../../base/text/order.ts';
import type { Loaded, Loader } from '../../graph/loader.ts';
import type { ModuleView } from '../../graph/types.ts';
import { readState } from '../../publish/refresh/state.ts';
import { locate } from '../../source/snapshot/source.ts';
import { type Analysis, analyse } from '../delta/analysis.ts';
import { readHistory } from '../delta/history.ts';
import { PROJECT } from './claim.ts';
import { subjectsOf } from './content.ts';
import { currentProse } from './current.ts';
import { PROMPT_VERSION } from './jobs/job.ts';

/** What HEAD lacks. */
export interface Survey {
  loaded: Loaded;
  /** The most depended on first, so that a cap stops the least important. */
  modules: ModuleView[];
  isProjectDue: boolean;
  /** DELTA's view of the changes since its baseline. */
  analysis: Analysis;
}

export async function survey(repo: Repository, loader: Loader, model: string): Promise<Survey> {
  const source = { kind: 'worktree' } as const;
  const position = await locate(repo, source);
  const loaded = await loader.load(source, position);
  const prose = currentProse(repo, loaded);
  const isDue = (subject: string): boolean => {
    const found = prose?.readingOf(subject);
    if (!found || prose?.waiting.includes(subject)) return true;
    // What a teammate committed is not bought again for the sake of another model.
    return !found.tracked && (found.reading.model !== model || found.reading.prompt !== PROMPT_VERSION);
  };
  const views = subjectsOf(loaded.codebase);
  const modules = ranked(
    views.filter(({ spec }) => isDue(spec.name)),
    ({ dependents }) => dependents.length,
    ({ spec }) => spec.name,
  );
  const history = await readHistory({
    repo,
    ...position,
    builtAt: readState(repo)?.builtAt ?? position.commit,
  });
  const analysis = await analyse(repo, loaded.codebase, history, loader.facts);
  return {
    loaded,
    modules,
    analysis,
    isProjectDue: views.length > 0 && (modules.length > 0 || isDue(PROJECT)),
  };
}
