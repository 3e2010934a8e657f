import { openRepository } from '../../core/base/git/repository.ts';
import { loadCodebase } from '../../core/knowledge/loader.ts';
import { createRepo, type Files } from './repo.ts';

/** Commits `files` to a new repository, then parses and links them. */
export function codebaseOf(files: Files) {
  return loadCodebase(openRepository(createRepo(files).root), { kind: 'worktree' });
}
