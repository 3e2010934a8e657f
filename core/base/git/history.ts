import type { Repository } from './repository.ts';
import { runGit, tryGit } from './run.ts';

export interface Branch {
  /** Without `refs/heads/` or the remote. */
  name: string;
  ref: string;
  commit: string;
}

const USUAL_NAMES = ['main', 'master', 'trunk', 'develop'];

/** What a remote's HEAD names, else the first usual name that exists; the remote's copy where it has one. */
export async function defaultBranch(repo: Repository): Promise<Branch | undefined> {
  const usual = USUAL_NAMES.flatMap((name) => [`refs/remotes/origin/${name}`, `refs/heads/${name}`]);
  const format = '--format=%(refname) %(objectname) %(symref)';
  const listing = await tryGit(repo, ['for-each-ref', format, 'refs/remotes/*/HEAD', ...usual]);
  const refs = new Map<string, Branch>();
  for (const line of listing ? listing.split('\n') : []) {
    const [listed = '', commit = '', target] = line.split(' ');
    const ref = target || listed;
    refs.set(listed, { name: ref.replace(/^refs\/(heads|remotes\/[^/]+)\//, ''), ref, commit });
  }
  const remoteHeads = [...refs.keys()].filter((ref) => ref.endsWith('/HEAD'));
  const found = ['refs/remotes/origin/HEAD', ...remoteHeads, ...usual].find((ref) => refs.has(ref));
  return found ? refs.get(found) : configuredDefault(repo);
}

async function configuredDefault(repo: Repository): Promise<Branch | undefined> {
  const name = await tryGit(repo, ['config', 'init.defaultBranch']);
  const ref = `refs/heads/${name}`;
  const commit = name && (await tryGit(repo, ['rev-parse', '--quiet', '--verify', ref]));
  return name && commit ? { name, ref, commit } : undefined;
}

/** Undefined when they share no history, or one is gone. */
export function mergeBase(repo: Repository, a: string, b: string): Promise<string | undefined> {
  return a === b ? Promise.resolve(a) : tryGit(repo, ['merge-base', a, b]);
}

export async function isAncestor(repo: Repository, ancestor: string, commit: string): Promise<boolean> {
  return (
    ancestor === commit ||
    (await runGit(repo, ['merge-base', '--is-ancestor', ancestor, commit])).status === 0
  );
}
