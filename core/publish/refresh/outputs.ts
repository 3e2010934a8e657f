import type { Repository } from '../../base/git/repository.ts';
import type { History } from '../../changes/history.ts';
import { bootDocument } from '../../documents/boot.ts';
import { deltaDocument } from '../../documents/delta/delta.ts';
import type { Document } from '../../documents/document.ts';
import { currentProse, type Prose } from '../../documents/prose/current.ts';
import { reportDocuments } from '../../documents/reports/reports.ts';
import { stableDocuments } from '../../documents/stable.ts';
import type { Loaded } from '../../knowledge/loader.ts';
import type { FactStore } from '../../syntax/facts/store.ts';

export interface OutputInput {
  repo: Repository;
  loaded: Loaded;
  facts: FactStore;
  /** The commit of the last full build. */
  builtAt: string;
  history: Promise<History>;
  churn: Promise<readonly string[][]>;
}

export interface Outputs {
  /** They depend only on the tree, the authored files and accepted prose. */
  stable: Document[];
  /** DELTA and the reports, which also depend on history and the work tree. */
  volatile: Document[];
  baseline: { commit: string; dirty: boolean; branch?: string };
  prose?: Prose;
}

export function renderStable(codebase: Loaded['codebase'], prose?: Prose): Document[] {
  const tasks = !codebase.frame.authored.config.commitDocs;
  return [
    bootDocument(codebase, prose),
    ...stableDocuments(codebase, { tasks, prose }),
    ...(prose?.files ?? []),
  ];
}

export async function renderOutputs({
  repo,
  loaded,
  facts,
  builtAt,
  history,
  churn,
}: OutputInput): Promise<Outputs> {
  const { codebase, position } = loaded;
  const prose = currentProse(repo, loaded);
  const stable = renderStable(codebase, prose);
  const delta = await deltaDocument({ repo, codebase, ...position, builtAt, facts, history, prose });
  const reported = reportDocuments(codebase, await churn, prose);
  return { stable, volatile: [delta.document, ...reported], baseline: delta.baseline, prose };
}
