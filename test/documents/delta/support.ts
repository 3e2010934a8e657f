import { openRepository } from '../../../core/base/git/repository.ts';
import { deltaDocument } from '../../../core/documents/delta/delta.ts';
import { loadCodebase } from '../../../core/knowledge/loader.ts';
import { openFactStore } from '../../../core/syntax/facts/store.ts';
import { createRepo, type Files, type TestRepo } from '../../support/repo.ts';

export async function deltaOf(repo: TestRepo, builtAt: string, base?: string) {
  const repository = openRepository(repo.root);
  const facts = openFactStore(repository);
  try {
    const { document, baseline } = await deltaDocument({
      repo: repository,
      codebase: await loadCodebase(repository, { kind: 'worktree' }),
      commit: repo.git('rev-parse', 'HEAD'),
      branch: repo.git('branch', '--show-current') || undefined,
      builtAt,
      base,
      facts,
    });
    const section = (title: string) => document.text.split(`## ${title}\n`)[1]?.split('\n## ')[0] ?? '';
    return { text: document.text, baseline, section };
  } finally {
    facts.close();
  }
}

/** DELTA for one commit on top of a build. */
export function deltaAfter(start: Files, change: Files, message?: string) {
  const repo = createRepo(start);
  const builtAt = repo.git('rev-parse', 'HEAD');
  repo.commit(change, message);
  return deltaOf(repo, builtAt);
}
