import { expect, onTestFinished } from 'vitest';
import { openRepository } from '../../../core/base/git/repository.ts';
import type { Database } from '../../../core/base/query/database.ts';
import { reportDocuments } from '../../../core/documents/reports/reports.ts';
import type { Codebase } from '../../../core/graph/types.ts';
import { createLoader } from '../../../core/knowledge/loader.ts';
import { measureCoverage } from '../../../core/publish/refresh/coverage.ts';
import { renderStable } from '../../../core/publish/refresh/outputs.ts';
import { locate } from '../../../core/source/snapshot/source.ts';
import { createRepo, type TestRepo } from '../../support/repo.ts';

const WORKTREE = { kind: 'worktree' } as const;

const resultsOf = (codebase: Codebase) => ({
  files: codebase.files
    .values()
    .map(({ path, blob, role, module, digest, facts, links, uses, external, broken }) => ({
      about: [path, blob, role, module, digest, facts?.digest],
      wiring: [links, uses, external, broken],
      dependents: codebase.getDependents(path),
    })),
  coverage: measureCoverage(codebase),
  documents: [...renderStable(codebase), ...reportDocuments(codebase, [])].map(({ path, text }) => [
    path,
    text,
  ]),
});

/** `follow` checks that a daemon and a run from the checkpoint both give what a full load does. */
export async function following(project: TestRepo) {
  const repo = openRepository(project.root);
  const daemon = createLoader(repo);
  onTestFinished(daemon.facts.close);
  const once = async (resume: boolean) => {
    const loader = createLoader(repo);
    const results = resultsOf(
      (await loader.load(WORKTREE, await locate(repo, WORKTREE), { resume, onDemand: true })).codebase,
    );
    if (resume) loader.saveCheckpoint();
    loader.facts.close();
    return results;
  };
  let database: Database | undefined;
  const follow = async () => {
    const ran: string[] = [];
    if (database) database.onCompute = (name, key) => ran.push(`${name} ${key}`);
    const { codebase, snapshot } = await daemon.load(WORKTREE, await locate(repo, WORKTREE));
    database = snapshot.database;
    const full = await once(false);
    expect(resultsOf(codebase)).toEqual(full);
    expect(await once(true)).toEqual(full);
    const keysRun = (name: string) =>
      ran.filter((run) => run.startsWith(`${name} `)).map((run) => run.slice(name.length + 1));
    return { codebase, results: full, keysRun };
  };
  return { project, follow, first: await follow() };
}

export const followed = (files: Record<string, string>) => following(createRepo(files));
