// What a model reads, as hashes that layout and comments do not change.

import { memoize } from '../../base/memo.ts';
import { shortHash } from '../../base/text/hash.ts';
import type { Analysis } from '../../changes/analysis.ts';
import type { Version } from '../../changes/change.ts';
import type { Codebase, ModuleView, RepoFile } from '../../graph/types.ts';
import { languageOf } from '../../syntax/languages/index.ts';
import type { Content } from './claim.ts';

const PIECE_LENGTH = 10;

const pieceOf = (...parts: unknown[]): string => shortHash(JSON.stringify(parts)).slice(0, PIECE_LENGTH);

const contentOf = (pieces: string[]): Content => ({ content: shortHash(pieces.join()), pieces });

/** Absent where no parser saw the whole file. */
export function shapeOf({ path, facts }: Version): string | undefined {
  return facts && !facts.problem && !languageOf(path)?.hasTemplate ? facts.shape : undefined;
}

export const identityOf = (file: Version | undefined): string | undefined =>
  file && (shapeOf(file) ?? file.blob);

/** The project's own code. Tests, generated and vendored files are not worth their tokens. */
export const sourcesOf = memoize((view: ModuleView): RepoFile[] =>
  view.files.filter(({ role, blob }) => role === 'source' && blob),
);

export const subjectsOf = ({ modules }: Codebase): ModuleView[] =>
  modules.filter((view) => sourcesOf(view).length > 0);

const pieceOfFile = memoize((file: RepoFile): string => pieceOf(file.path, identityOf(file)));

export const moduleContent = memoize(
  (view: ModuleView): Content => contentOf(sourcesOf(view).map(pieceOfFile)),
);

export function projectContent(codebase: Codebase): Content {
  return contentOf(subjectsOf(codebase).map((view) => moduleContent(view).content.slice(0, PIECE_LENGTH)));
}

export const sourceChangesOf = ({ notable }: Analysis): Analysis['notable'] =>
  notable.filter(({ role, cosmetic }) => role === 'source' && !cosmetic);

/** Its pieces name where each file started, which is what makes a claim about a change apply. */
export function deltaContent(analysis: Analysis): Content {
  const changes = sourceChangesOf(analysis);
  const whole = changes.map(({ path, before, after }) =>
    pieceOf(path, identityOf(before), identityOf(after)),
  );
  return {
    content: contentOf(whole.sort()).content,
    pieces: changes.map(({ path, before }) => pieceOf(path, identityOf(before))),
  };
}
