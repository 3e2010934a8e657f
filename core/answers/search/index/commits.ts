import { join } from 'node:path';
import { listCommits, readCommits } from '../../../base/git/commits.ts';
import type { Repository } from '../../../base/git/repository.ts';
import type { CommitPayload } from './catalog.ts';
import type { SegmentUse } from './corpus.ts';
import { openSegment } from './segment.ts';
import type { SearchDoc } from './segment-writer.ts';
import { coverWithSegments } from './segments.ts';

const WINDOW = 3000;
/** A commit that touches more paths is a reformat or a move, and its message is about none of them. */
const MAX_PATHS = 20;
const MAX_MESSAGE_LENGTH = 1000;
const TRAILER = /^[A-Z][\w-]*-(by|By|Id): .*$/gm;

async function* readDocuments(repo: Repository, ids: readonly string[]): AsyncGenerator<SearchDoc> {
  const commits = new Map((await readCommits(repo, ids)).map((commit) => [commit.id, commit]));
  for (const id of ids) {
    const { subject = '', body = '', changes = [] } = commits.get(id) ?? {};
    const text = Buffer.from(`${subject}\n${body}`.slice(0, MAX_MESSAGE_LENGTH).replace(TRAILER, ''));
    const paths = changes.length > MAX_PATHS ? [] : changes.map(({ path }) => path);
    const payload: CommitPayload = { id, subject, paths };
    yield { key: id, text, passages: [{ spans: [0, text.length], labels: [], terms: [] }], payload };
  }
}

function changedPaths(folder: string, segments: readonly SegmentUse[]): string[][] {
  const paths: string[][] = [];
  for (const { name, owners } of segments) {
    const segment = openSegment(join(folder, name), { isReadWhole: true });
    try {
      for (const [local, commit] of owners.entries()) {
        if (commit !== -1) paths[commit] = segment.payload<CommitPayload>(local).paths;
      }
    } finally {
      segment.close();
    }
  }
  return paths;
}

/** The messages of the latest commits, and the paths that each changed. */
export async function indexCommits(
  repo: Repository,
  folder: string,
  tip: string,
  earlier: readonly SegmentUse[],
): Promise<{ segments: SegmentUse[]; paths: string[][] }> {
  const wanted = (await listCommits(repo, tip, WINDOW)).map((key) => ({ key, bytes: MAX_MESSAGE_LENGTH }));
  const segments = await coverWithSegments(folder, earlier, wanted, (batch) =>
    readDocuments(
      repo,
      batch.map(({ key }) => key),
    ),
  );
  return { segments, paths: changedPaths(folder, segments) };
}
