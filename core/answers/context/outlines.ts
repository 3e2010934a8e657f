import type { Repository } from '../../base/git/repository.ts';
import type { Placed } from '../../documents/prose/claim.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { describeUnread } from '../symbols/unread.ts';
import type { Part } from './part.ts';
import type { Target } from './targets.ts';

const MAX_FILES = 6;
const MAX_TOKENS = 1200;
const SMALLEST_TOKENS = 150;
/** The share of a pack that the outlines may take. */
const SHARE = 0.4;

/** The outline, users and tests of each source file among the targets, the model's claims that cite them, and remarks. */
export async function outlineTargets(
  repo: Repository,
  targets: readonly Target[],
  budget: number,
  rev: string | undefined,
): Promise<{ parts: Part[]; remarks: string[]; claims: Placed[] }> {
  const wanted = targets.filter(
    ({ path, type }) => findLanguage(path) && (type === 'file' || rev !== undefined),
  );
  if (wanted.length === 0 && rev === undefined) return { parts: [], remarks: [], claims: [] };
  const { withTreeState } = await import('../../knowledge/tree-state.ts');
  const { outlineFile, planFilePage } = await import('../symbols/file-page.ts');
  const { renderPage } = await import('../symbols/page.ts');
  const { currentProse } = await import('../../documents/prose/current.ts');
  return withTreeState(repo, { rev }, (state) => {
    const paths = wanted.map(({ path }) => path).filter(state.codebase.files.has);
    const rest = paths.splice(MAX_FILES);
    const share = Math.min(MAX_TOKENS, Math.max(SMALLEST_TOKENS, (budget * SHARE) / paths.length));
    // The pack has the notes already.
    const render = (path: string): string =>
      renderPage(planFilePage({ ...outlineFile(state, path), notes: [] }, rev, share), share);
    const claims = [...(currentProse(repo, state)?.modules.values() ?? [])].flat();
    return {
      claims: claims.filter(({ places }) => places.some(({ path }) => paths.includes(path))),
      parts: paths.map((path) => ({ kind: 'file', source: path, text: render(path) })),
      remarks: [
        ...describeUnread(state.unread.filter(({ path }) => paths.includes(path))),
        ...(rest.length > 0
          ? [`The first ${MAX_FILES} files are outlined; \`ctxd show\` outlines the rest.`]
          : []),
        ...(rev === undefined ? [] : [`Outlines describe ${rev}, and the docs describe HEAD.`]),
      ],
    };
  });
}
