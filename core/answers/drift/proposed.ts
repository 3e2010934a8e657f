// Nobody is refused over a line of the feature map that ctxd proposed.
import { runGitSync } from '../../base/git/run.ts';
import { once } from '../../base/memo.ts';
import { PATHS } from '../../base/paths.ts';
import type { Reference } from './reference.ts';
import type { Scene } from './scene.ts';

/** Words of the comment at the top of a proposal. */
const PROPOSAL_MARK = 'ctxd proposed';

/** Tells the lines that came with the proposal, also after `--fix` has followed a rename in them. */
export function matchProposedLines(scene: Scene): (reference: Reference) => boolean {
  const { repo, commit } = scene;
  const ask = (...args: string[]): string[] =>
    runGitSync(repo, args)
      .stdout.toString()
      .split('\n')
      .map((line) => line.trim());
  const readLines = (rev: string): string[] => ask('cat-file', 'blob', `${rev}:${PATHS.featureMap}`);
  const readHistory = once(() => {
    const search = ['--format=%H', '--reverse', '--no-patch', `-S${PROPOSAL_MARK}`];
    const [origin] = ask('log', ...search, commit, '--', PATHS.featureMap);
    return origin ? { origin, proposed: new Set(readLines(origin)), current: readLines(commit) } : undefined;
  });
  return ({ file, lineText }) => {
    if (file !== PATHS.featureMap) return false;
    const history = readHistory();
    if (!history) return scene.text(file)?.includes(PROPOSAL_MARK) ?? false;
    if (history.proposed.has(lineText.trim())) return true;
    const line = history.current.indexOf(lineText.trim()) + 1;
    return (
      line > 0 && ask('log', '--format=%H', `-L${line},${line}:${file}`, commit).includes(history.origin)
    );
  };
}
