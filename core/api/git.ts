export { readSetting } from '../base/git/commits.ts';
export { defaultBranch, mergeBase } from '../base/git/history.ts';
export {
  configuredHooksPath,
  listUnpublished,
  peelToCommits,
  readConfiguredHooks,
} from '../base/git/hooks.ts';
export { unquotedPath } from '../base/git/quoted.ts';
export { openRepository, type Repository, requireCommit, resolveCommit } from '../base/git/repository.ts';
export { environmentWithoutGit, runGitSync } from '../base/git/run.ts';
export { readSavedFiles, type SavedFiles } from '../base/git/saved.ts';
export { ignoredByGit } from '../base/git/staging.ts';
export { diffTrees, listTree } from '../base/git/trees.ts';
export { checkGitVersion, isAtLeast } from '../base/git/version.ts';
export { listOtherWorktrees } from '../base/git/worktrees.ts';
