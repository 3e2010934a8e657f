import {
  defaultBranch,
  listUnpublished,
  mergeBase,
  peelToCommits,
  type Repository,
} from '../../core/api/git.ts';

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
  isTag: boolean;
}

export interface Push {
  /** False for a push of nothing but deletions, notes and other kinds of object. */
  hasCommits: boolean;
  tips: Tip[];
  /** The commits that no remote has yet, each with its parents. */
  unpublished: Map<string, string[]>;
}

const OBJECT_ID = /^[0-9a-f]{40,64}$/;

/** git's `<local ref> <local id> <remote ref> <remote id>` lines. The first may hold spaces: `HEAD@{1 day ago}`. */
export function parsePushedRefs(input: string): PushedRef[] {
  return input.split('\n').flatMap((line) => {
    const [localId = '', ref = '', remoteId = ''] = line.trim().split(' ').slice(-3);
    return OBJECT_ID.test(localId) && OBJECT_ID.test(remoteId) ? [{ ref, localId, remoteId }] : [];
  });
}

const isTag = ({ ref }: PushedRef): boolean => ref.startsWith('refs/tags/');

/** What a push publishes. Each new commit at the end of a ref is one tip, and branches come first. */
export async function describePush(repo: Repository, pushed: readonly PushedRef[]): Promise<Push> {
  const refs = pushed
    .filter(({ ref }) => !ref.startsWith('refs/notes/'))
    .sort((a, b) => Number(isTag(a)) - Number(isTag(b)));
  const commits = await peelToCommits(
    repo,
    refs.flatMap(({ localId, remoteId }) => [localId, remoteId]),
  );
  const updates = refs.flatMap((ref, index) => {
    const [commit, remoteTip] = commits.slice(index * 2, index * 2 + 2);
    return commit ? [{ ...ref, commit, remoteTip }] : [];
  });
  const unpublished = await listUnpublished(
    repo,
    updates.map(({ commit }) => commit),
    updates.flatMap(({ remoteTip }) => remoteTip ?? []),
  );
  // A tag behind another tip marks history, which no further commit could mend.
  const passed = new Set([...unpublished.values()].flat());
  let trunk: ReturnType<typeof defaultBranch> | undefined;
  const findForkPoint = async (commit: string): Promise<string> => {
    trunk ??= defaultBranch(repo);
    const branch = await trunk;
    return (branch && (await mergeBase(repo, branch.commit, commit))) ?? commit;
  };
  const tips = new Map<string, Tip>();
  for (const update of updates) {
    const { ref, commit, remoteTip } = update;
    if (tips.has(commit) || !unpublished.has(commit) || (isTag(update) && passed.has(commit))) continue;
    const name = ref.replace(/^refs\/(heads|tags)\//, '');
    tips.set(commit, {
      name,
      commit,
      base: remoteTip ?? (await findForkPoint(commit)),
      isTag: isTag(update),
    });
  }
  return { hasCommits: updates.length > 0, tips: [...tips.values()], unpublished };
}

/** The published commits that `commit` is built on, or itself if it is one. A merge gives it several. */
export function findPublishedBases(
  commit: string,
  unpublished: ReadonlyMap<string, readonly string[]>,
): string[] {
  const reached = new Set([commit]);
  for (const id of reached) for (const parent of unpublished.get(id) ?? []) reached.add(parent);
  return [...reached].filter((id) => !unpublished.has(id));
}
