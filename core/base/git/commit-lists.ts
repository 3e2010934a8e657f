// simple-git takes longer to load than an idle gate takes to run, so import this file on demand.
import { simpleGit } from 'simple-git';
import type { Repository } from './repository.ts';

/** simple-git refuses much of what git exports to a hook, and `GIT_DIR` would override the folder. */
const PASSED_ON = /^(PATH|HOME|XDG_CONFIG_HOME|USERPROFILE|SYSTEMROOT)$/i;

/** The ids of the commits that a `git log` selection, such as `['a', '^b']`, holds. */
export async function commitsOf(repo: Repository, selection: readonly string[]): Promise<Set<string>> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => PASSED_ON.test(name)));
  const git = simpleGit({ baseDir: repo.root }).env(env);
  const listing = await git.raw(['log', '--no-show-signature', '--format=%H', ...selection, '--']);
  return new Set(listing.split('\n').filter(Boolean));
}
