import { InputError } from '../../base/errors.ts';
import type { Repository } from '../../base/git/repository.ts';
import { PATHS } from '../../base/paths.ts';
import { type Problem, toProblem } from '../../base/problem.ts';
import { repairTasks, type TaskRepair } from '../../knowledge/tasks/repair.ts';
import { inspectLayout } from '../../publish/layout/inspect.ts';
import { writeAgentsBlock } from '../../publish/refresh/agents-block.ts';
import { pickPolicy } from '../../publish/refresh/edc-manifest.ts';
import { readManifest } from '../../publish/refresh/manifests.ts';
import { refreshOnce } from '../../publish/refresh/refresh.ts';
import type { BackupRecord } from '../../publish/refresh/types.ts';
import { findDrift } from '../drift/drift.ts';
import { applyRenames } from '../drift/rewrite.ts';
import { checkAgentsFile } from './checks/agents.ts';
import { type ExamineOptions, openSubject } from './subject.ts';

export interface Repair {
  renamed: { file: string; line: number; from: string; to: string }[];
  /** Generated files that were written or removed, and AGENTS.md if its block was. */
  rebuilt: string[];
  backup?: BackupRecord;
  warnings?: string[];
  tasks?: TaskRepair;
  /** What stopped the rebuild. */
  obstacle?: Problem;
}

async function followRenames(repo: Repository, options: ExamineOptions): Promise<Repair['renamed']> {
  const drifts = await findDrift(await openSubject(repo, options));
  const renames = drifts.flatMap(({ reference, replacement }) =>
    replacement ? [{ reference, replacement }] : [],
  );
  return applyRenames(repo, renames).map(({ reference: { file, line, text }, replacement }) => ({
    file,
    line,
    from: text,
    to: replacement,
  }));
}

async function rebuild(repo: Repository): Promise<Omit<Repair, 'renamed'>> {
  const { written, removed, backup } = await refreshOnce(repo, { kind: 'update' });
  const rebuilt = [...written, ...removed];
  const subject = await openSubject(repo, {});
  try {
    if (subject.authored && checkAgentsFile(subject).length > 0) {
      const { defaultMode } = pickPolicy(subject.authored, readManifest(repo, PATHS.manifest));
      const { changed, warnings } = writeAgentsBlock(repo, defaultMode);
      if (changed) return { rebuilt: [...rebuilt, PATHS.agents], backup, warnings };
    }
    return { rebuilt, backup };
  } catch (error) {
    return { rebuilt, backup, obstacle: toProblem('repair-failed', error) };
  }
}

/** What `doctor --fix` does: follows renames in people's files, then rebuilds what is generated from them. */
export async function repair(repo: Repository, options: ExamineOptions): Promise<Repair> {
  const tasks = await repairTasks(repo);
  const renamed = await followRenames(repo, options);
  if (inspectLayout(repo).kind === 'foreign') return { tasks, renamed, rebuilt: [] };
  try {
    return { tasks, renamed, ...(await rebuild(repo)) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { tasks, renamed, rebuilt: [], obstacle: toProblem('repair-failed', error) };
  }
}
