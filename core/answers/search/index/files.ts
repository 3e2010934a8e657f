import { blobSizes, readBlobs } from '../../../base/git/blobs.ts';
import type { Repository } from '../../../base/git/repository.ts';
import { decodeText } from '../../../base/text/decode.ts';
import type { RepoFile } from '../../../graph/types.ts';
import type { FilePayload } from './catalog.ts';
import type { SegmentUse } from './corpus.ts';
import { describeSymbol, splitPassages } from './passages.ts';
import type { SearchDoc } from './segment-writer.ts';
import { coverWithSegments, type Wanted } from './segments.ts';

const MAX_WRITTEN_BYTES = 1024 * 1024;
/** The size limit for data, generated and vendored files, where a large one is seldom the one to open. */
const MAX_OTHER_BYTES = 64 * 1024;
const PATH_BYTES = 100;
const SNIFFED_BYTES = 1024;

interface WantedFile extends Wanted {
  file: RepoFile;
  /** '' where only the path is indexed. */
  blob: string;
}

function wantedFile(file: RepoFile, size: number | undefined): WantedFile {
  const isWritten = ['source', 'test', 'docs', 'example'].includes(file.role);
  const isRead = size !== undefined && size <= (isWritten ? MAX_WRITTEN_BYTES : MAX_OTHER_BYTES);
  const blob = (isRead && file.blob) || '';
  const key = `${blob} ${file.digest?.slice(0, 8) ?? 'plain'} ${file.path}`;
  return { file, blob, key, bytes: PATH_BYTES + (isRead ? size : 0) };
}

export function searchableText(bytes: Buffer | undefined): string {
  return !bytes || decodeText(bytes.subarray(0, SNIFFED_BYTES)).includes('\0') ? '' : decodeText(bytes);
}

function* fileEntries(repo: Repository, files: readonly WantedFile[]): Generator<SearchDoc> {
  const contents = readBlobs(repo, files.map(({ blob }) => blob).filter(Boolean));
  for (const { file, blob, key } of files) {
    const facts = blob ? file.facts : undefined;
    const payload: FilePayload = { blob, symbols: facts?.symbols.map(describeSymbol) ?? [] };
    yield { key, passages: splitPassages(file.path, searchableText(contents.get(blob)), facts), payload };
  }
}

export function indexFiles(
  repo: Repository,
  folder: string,
  files: readonly RepoFile[],
  earlier: readonly SegmentUse[],
): Promise<SegmentUse[]> {
  const sizes = blobSizes(
    repo,
    files.flatMap(({ blob }) => blob ?? []),
  );
  const wanted = files.map((file) => wantedFile(file, sizes.get(file.blob ?? '')));
  return coverWithSegments(folder, earlier, wanted, (batch) => fileEntries(repo, batch));
}
