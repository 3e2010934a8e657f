import type { Repository } from '../../../base/git/repository.ts';
import { once } from '../../../base/memo.ts';
import { byText } from '../../../base/text/order.ts';
import { rankByUse } from '../../../graph/rank/usage.ts';
import type { Codebase, ModuleView, RepoFile } from '../../../graph/types.ts';
import { redact } from '../../../knowledge/model/redact.ts';
import { getSources, hashShape } from '../content.ts';
import { hashOfCode } from '../quote.ts';
import { readSources } from '../texts.ts';
import type { JobSpec, Prepared } from './job.ts';
import { measureText } from './measure.ts';
import { listNeighbours } from './neighbours.ts';

const PART_TOKENS = 30_000;
const MAX_PARTS = 3;
/** So that one long file cannot crowd out the rest of its module. */
const SLICE_TOKENS = 7000;
const LEAST_ROOM = 500;
const MAX_READ_FILES = 600;
const MINIFIED_LINE_LENGTH = 1000;

/** The lines `from..to` of a file, counted from 0. */
interface Slice {
  file: RepoFile;
  text: string;
  index: number;
  from: number;
  to: number;
  tokens: number;
  isLast: boolean;
}

export interface ModulePlan {
  jobSpecs: JobSpec[];
  /** Source files that are not sent, or not in full. */
  leftOut: string[];
}

function* sliceFile(file: RepoFile, text: string): Generator<Slice, undefined> {
  const lines = text.split('\n');
  if (!text.trim() || text.length / lines.length > MINIFIED_LINE_LENGTH) return;
  for (let [from, index] = [0, 0]; from < lines.length; index++) {
    let [to, tokens] = [from, measureText(file.path)];
    for (; to < lines.length && tokens < SLICE_TOKENS; to++) tokens += measureText(`${lines[to]}\n`);
    if (tokens > PART_TOKENS) return;
    yield { file, text, index, from, to, tokens, isLast: to === lines.length };
    from = to;
  }
}

/** In path order, so that files which belong together are read together and an edit disturbs one part. */
function pack(slices: readonly Slice[]): Slice[][] {
  const parts: { slices: Slice[]; tokens: number }[] = [];
  for (const slice of slices.toSorted((a, b) => byText(a.file.path, b.file.path) || a.index - b.index)) {
    const part = parts.find(({ tokens }) => tokens + slice.tokens <= PART_TOKENS);
    if (part) Object.assign(part, { slices: [...part.slices, slice], tokens: part.tokens + slice.tokens });
    else parts.push({ slices: [slice], tokens: slice.tokens });
  }
  return parts.map((part) => part.slices);
}

/** The start of each file, the most used first, then the rest for as long as it fits. The best part leads. */
function splitParts(repo: Repository, view: ModuleView): Slice[][] {
  const sources = new Set(getSources(view));
  const byUse = rankByUse(view).flatMap(({ file }) => (sources.has(file) ? [file] : []));
  const files = [...new Set([...byUse, ...sources])].slice(0, MAX_READ_FILES);
  const texts = readSources(
    repo,
    files.map(({ blob }) => blob),
  );
  const kept: Slice[] = [];
  let room = PART_TOKENS * MAX_PARTS;
  const unread = files.map((file) => sliceFile(file, texts.get(file.blob ?? '') ?? ''));
  // A file whose slice is taken goes to the back of the line for its next.
  for (const slices of unread) {
    if (room < LEAST_ROOM) break;
    const slice = slices.next().value;
    if (!slice || slice.tokens > room || pack([...kept, slice]).length > MAX_PARTS) continue;
    kept.push(slice);
    unread.push(slices);
    room -= slice.tokens;
  }
  const rankPart = (part: Slice[]): number => kept.findIndex((slice) => part.includes(slice));
  return pack(kept).sort((a, b) => rankPart(a) - rankPart(b));
}

/** Slices of one file that follow each other, as one. */
function joinSlices(slices: readonly Slice[]): Slice[] {
  const runs: Slice[] = [];
  for (const slice of slices) {
    const last = runs.at(-1);
    if (last?.file === slice.file && last.to === slice.from) last.to = slice.to;
    else runs.push({ ...slice });
  }
  return runs;
}

async function prepare(codebase: Codebase, view: ModuleView, slices: readonly Slice[]): Promise<Prepared> {
  const files = [];
  const withheld = [];
  for (const { file, text, from, to } of joinSlices(slices)) {
    // The whole file, since a secret may straddle the edge of a slice.
    const clean = await redact(text, file.facts ? 'code' : 'prose');
    files.push({ path: file.path, line: from + 1, text: clean.text.split('\n').slice(from, to).join('\n') });
    const lines = clean.withheld.filter((line) => line > from && line <= to);
    if (lines.length > 0) withheld.push({ path: file.path, lines });
  }
  const neighbours = listNeighbours(codebase, view, new Set(files.map(({ path }) => path)));
  for (const neighbour of neighbours) {
    neighbour.signatures = (await redact(neighbour.signatures.join('\n'), 'code')).text.split('\n');
  }
  return { job: { kind: 'module', module: view.spec.name, files, neighbours }, withheld };
}

/** Neighbours are no part of a job's content: a module that did not change costs nothing. */
export function planModule(repo: Repository, codebase: Codebase, view: ModuleView): ModulePlan {
  const parts = splitParts(repo, view);
  const jobSpecs = parts.map(
    (slices): JobSpec => ({
      subject: view.spec.name,
      kind: 'module',
      content: JSON.stringify(
        slices.map(({ file, text, index }) => [file.path, hashShape(file) ?? hashOfCode(text), index]),
      ),
      prepare: once(() => prepare(codebase, view, slices)),
    }),
  );
  const whole = new Set(parts.flat().flatMap(({ file, isLast }) => (isLast ? [file] : [])));
  const isEmpty = ({ facts }: RepoFile): boolean => facts?.lines === 0 && !facts.problem;
  return {
    jobSpecs,
    leftOut: getSources(view).flatMap((file) => (whole.has(file) || isEmpty(file) ? [] : [file.path])),
  };
}
