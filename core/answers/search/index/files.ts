import { isUtf8 } from 'node:buffer';
import { CtxdError } from '../../../base/errors.ts';
import { blobSizes, blobsAsTheyCome } from '../../../base/git/blobs.ts';
import type { Repository } from '../../../base/git/repository.ts';
import { decodeText } from '../../../base/text/decode.ts';
import { StoredFile } from '../../../graph/stored.ts';
import type { RepoFile } from '../../../graph/types.ts';
import type { CodeSymbol } from '../../../syntax/facts/types.ts';
import { qualifiedName } from '../../../syntax/languages/qualified-name.ts';
import type { FilePayload, FoundSymbol } from './catalog.ts';
import type { SegmentUse } from './corpus.ts';
import { splitPassages } from './passages.ts';
import type { SearchDoc } from './segment-writer.ts';
import { coverWithSegments, type Wanted } from './segments.ts';

const MAX_WRITTEN_BYTES = 1024 * 1024;
/** The size limit for data, generated and vendored files, where a large one is seldom the one to open. */
const MAX_OTHER_BYTES = 64 * 1024;
const PATH_BYTES = 100;
const SNIFFED_BYTES = 1024;
const BOM_START = 0xef;

interface WantedFile extends Wanted {
  file: RepoFile;
  /** '' where only the path is indexed. */
  blob: string;
}

function wantedFile(file: RepoFile, size: number | undefined): WantedFile {
  const isWritten = ['source', 'test', 'docs', 'example'].includes(file.role);
  const isRead = size !== undefined && size <= (isWritten ? MAX_WRITTEN_BYTES : MAX_OTHER_BYTES);
  const blob = (isRead && file.blob) || '';
  const key = `${blob} ${file.digest?.slice(0, 8) ?? 'plain'} ${file.role} ${file.path}`;
  return { file, blob, key, bytes: PATH_BYTES + (isRead ? size : 0) };
}

export function searchableText(bytes: Buffer | undefined): string {
  return !bytes || decodeText(bytes.subarray(0, SNIFFED_BYTES)).includes('\0') ? '' : decodeText(bytes);
}

/** Most files are UTF-8 with plain line ends, and need no decoding. */
function toUtf8(bytes: Buffer): Buffer {
  const isPlain = isUtf8(bytes) && !bytes.includes('\r') && !bytes.subarray(0, SNIFFED_BYTES).includes(0);
  return isPlain && bytes[0] !== BOM_START ? bytes : Buffer.from(searchableText(bytes));
}

function describeSymbol(symbol: CodeSymbol): FoundSymbol {
  return { name: qualifiedName(symbol), kind: symbol.kind, line: symbol.line, endLine: symbol.endLine };
}

async function* readContents(repo: Repository, blobs: readonly string[]): AsyncGenerator<Buffer, undefined> {
  for await (const batch of blobsAsTheyCome(repo, blobs)) for (const [, bytes] of batch) yield bytes;
}

async function* readDocuments(repo: Repository, files: readonly WantedFile[]): AsyncGenerator<SearchDoc> {
  const contents = readContents(repo, files.map(({ blob }) => blob).filter(Boolean));
  try {
    for (const { file, blob, key } of files) {
      const bytes = blob ? (await contents.next()).value : Buffer.alloc(0);
      if (!bytes) throw new CtxdError(`git could not read ${file.path}.`, 'Run `git fsck`.');
      const facts = blob ? file.facts : undefined;
      const payload: FilePayload = { blob, symbols: facts?.symbols.map(describeSymbol) ?? [] };
      // All files' symbols at once would take more memory than the rest of the work.
      if (file instanceof StoredFile) file.releaseFacts();
      const text = toUtf8(bytes);
      yield { key, text, passages: splitPassages(file, text, facts), payload };
    }
  } finally {
    await contents.return(undefined);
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
  return coverWithSegments(folder, earlier, wanted, (batch) => readDocuments(repo, batch));
}
