// What a model reads, as hashes that layout and comments do not change.

import { memoize } from '../../base/memo.ts';
import { shortHash } from '../../base/text/hash.ts';
import type { Analysis } from '../../changes/analysis.ts';
import type { Version } from '../../changes/change.ts';
import type { Codebase, ModuleView, RepoFile } from '../../graph/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import type { Content } from './claim.ts';

const PIECE_LENGTH = 10;

const hashPiece = (...parts: unknown[]): string => shortHash(JSON.stringify(parts)).slice(0, PIECE_LENGTH);

const toContent = (pieces: string[]): Content => ({ content: shortHash(pieces.join()), pieces });

/** Absent where no parser saw the whole file. */
export function hashShape({ path, facts }: Version): string | undefined {
  const { hasTemplate, isLight } = findLanguage(path) ?? {};
  return facts && !facts.problem && !hasTemplate && !isLight ? facts.shape : undefined;
}

const identifyFile = (file: Version | undefined): string | undefined =>
  file && (hashShape(file) ?? file.blob);

/** The project's own code. Tests, generated and vendored files are not worth their tokens. */
export const getSources = memoize((view: ModuleView): RepoFile[] =>
  view.files.filter(({ role, blob }) => role === 'source' && blob),
);

export const listSubjects = ({ modules }: Codebase): ModuleView[] =>
  modules.filter((view) => getSources(view).length > 0);

const pieceOfFile = memoize((file: RepoFile): string => hashPiece(file.path, identifyFile(file)));

export const moduleContent = memoize(
  (view: ModuleView): Content => toContent(getSources(view).map(pieceOfFile)),
);

export function projectContent(codebase: Codebase): Content {
  return toContent(listSubjects(codebase).map((view) => moduleContent(view).content.slice(0, PIECE_LENGTH)));
}

export const sourceChanges = ({ notable }: Analysis): Analysis['notable'] =>
  notable.filter(({ role, cosmetic }) => role === 'source' && !cosmetic);

/** Its pieces name where each file started, which is what makes a claim about a change apply. */
export function deltaContent(analysis: Analysis): Content {
  const changes = sourceChanges(analysis);
  const whole = changes.map(({ path, before, after }) =>
    hashPiece(path, identifyFile(before), identifyFile(after)),
  );
  return {
    content: toContent(whole.sort()).content,
    pieces: changes.map(({ path, before }) => hashPiece(path, identifyFile(before))),
  };
}
