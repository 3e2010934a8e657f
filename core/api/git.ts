export { defaultBranch, mergeBase } from '../base/git/history.ts';
export { configuredHooksPath, listUnpublished, peelToCommits } from '../base/git/hooks.ts';
export { unquotedPath } from '../base/git/quoted.ts';
export { openRepository, type Repository, requireCommit, resolveCommit } from '../base/git/repository.ts';
export { environmentWithoutGit, runGitSync } from '../base/git/run.ts';
export { ignoredByGit } from '../base/git/staging.ts';
export { diffTrees, listTree } from '../base/git/trees.ts';
