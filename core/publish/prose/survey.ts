import type { Repository } from '../../base/git/repository.ts';
import { ranked } from '../../base/text/order.ts';
import { type Analysis, analyse } from '../../changes/analysis.ts';
import { readHistory } from '../../changes/history.ts';
import { PROJECT } from '../../documents/prose/claim.ts';
import { listSubjects } from '../../documents/prose/content.ts';
import { currentProse } from '../../documents/prose/current.ts';
import { AGENT, PROMPT_VERSION } from '../../documents/prose/jobs/job.ts';
import type { ModuleView } from '../../graph/types.ts';
import type { Loaded, Loader } from '../../knowledge/loader.ts';
import { locate } from '../../source/snapshot/source.ts';
import { readState } from '../refresh/state.ts';

/** What HEAD lacks. */
export interface ProseGaps {
  loaded: Loaded;
  /** The most depended on first, so that a cap stops the least important. */
  modules: ModuleView[];
  isProjectDue: boolean;
  /** DELTA's view of the changes since its baseline. */
  analysis: Analysis;
}

export async function survey(repo: Repository, loader: Loader, model: string): Promise<ProseGaps> {
  const source = { kind: 'worktree' } as const;
  const position = await locate(repo, source);
  const loaded = await loader.load(source, position);
  const prose = currentProse(repo, loaded);
  const isDue = (subject: string): boolean => {
    const found = prose?.findReading(subject);
    if (!found || prose?.waiting.includes(subject)) return true;
    // An agent is not asked to redo what was paid for, nor a model to redo what an agent wrote.
    if (model === AGENT || found.reading.model === AGENT) return false;
    // What a teammate committed is not bought again for the sake of another model.
    return !found.tracked && (found.reading.model !== model || found.reading.prompt !== PROMPT_VERSION);
  };
  const views = listSubjects(loaded.codebase);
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
  const analysis = await analyse(repo, loaded.codebase, history.diff, loader.facts);
  return {
    loaded,
    modules,
    analysis,
    isProjectDue: views.length > 0 && (modules.length > 0 || isDue(PROJECT)),
  };
}
