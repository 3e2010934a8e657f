import { defaultBranch, mergeBase, peelToCommits, type Repository } from '../../core/api/git.ts';

export interface PushedRef {
  /** Its name on the remote. */
  ref: string;
  localId: string;
  remoteId: string;
}

export interface Tip {
  name: string;
  commit: string;
  /** Drift counts from here; the tip itself when nothing earlier is known. */
  base: string;
}

const OBJECT_ID = /^[0-9a-f]{40,64}$/;

/** git's `<local ref> <local id> <remote ref> <remote id>` lines. The first may hold spaces: `HEAD@{1 day ago}`. */
export function parsePushedRefs(input: string): PushedRef[] {
  return input.split('\n').flatMap((line) => {
    const [localId = '', ref = '', remoteId = ''] = line.trim().split(' ').slice(-3);
    return OBJECT_ID.test(localId) && OBJECT_ID.test(remoteId) ? [{ ref, localId, remoteId }] : [];
  });
}

/** The distinct commits of a push, branches first. Deletions, notes and other kinds of object have none. */
export async function findTips(repo: Repository, pushed: readonly PushedRef[]): Promise<Tip[]> {
  const isTag = ({ ref }: PushedRef): number => Number(ref.startsWith('refs/tags/'));
  const refs = pushed.filter(({ ref }) => !ref.startsWith('refs/notes/')).sort((a, b) => isTag(a) - isTag(b));
  const commits = await peelToCommits(
    repo,
    refs.flatMap(({ localId, remoteId }) => [localId, remoteId]),
  );
  let trunk: ReturnType<typeof defaultBranch> | undefined;
  const forkPoint = async (commit: string): Promise<string> => {
    trunk ??= defaultBranch(repo);
    const branch = await trunk;
    return (branch && (await mergeBase(repo, branch.commit, commit))) ?? commit;
  };
  const tips = new Map<string, Tip>();
  for (const [index, { ref }] of refs.entries()) {
    const [commit, remoteTip] = commits.slice(index * 2, index * 2 + 2);
    if (!commit) continue;
    const base = remoteTip ?? (await forkPoint(commit));
    const key = `${base}..${commit}`;
    if (!tips.has(key)) tips.set(key, { name: ref.replace(/^refs\/(heads|tags)\//, ''), commit, base });
  }
  return [...tips.values()];
}
