import { rankedFilesOf } from '../../documents/rank/usage.ts';
import type { Repository } from '../../git/repository.ts';
import type { Codebase, ModuleView, RepoFile } from '../../graph/types.ts';
import { once } from '../../memo.ts';
import { redact } from '../../model/redact.ts';
import { byText } from '../../text/order.ts';
import { countTokens } from '../../text/tokens.ts';
import { shapeOf, sourcesOf } from '../content.ts';
import { hashOfCode } from '../quote.ts';
import { readTexts } from '../texts.ts';
import type { Prepared, Task } from './job.ts';
import { neighboursOf } from './neighbours.ts';

const PART_TOKENS = 30_000;
const MAX_PARTS = 3;
/** So that one long file cannot crowd out the rest of its module. */
const MAX_SLICES = 2;
const MAX_READ_FILES = 600;
const MINIFIED_LINE_LENGTH = 1000;
/** White space counts too, since it is sent. */
const MOST_CHARACTERS_PER_TOKEN = 6;

/** The lines `from..to` of a file, counted from 0. */
interface Slice {
  file: RepoFile;
  text: string;
  index: number;
  from: number;
  to: number;
  tokens: number;
}

export interface ModulePlan {
  tasks: Task[];
  /** Source files that are not sent, or not in full. */
  leftOut: string[];
}

const sizeOf = (text: string): number => Math.max(countTokens(text), text.length / MOST_CHARACTERS_PER_TOKEN);

function slicesOf(file: RepoFile, text: string): Slice[] {
  const lines = text.split('\n');
  if (!text.trim() || text.length / lines.length > MINIFIED_LINE_LENGTH) return [];
  const whole = { file, text, index: 0, from: 0, to: lines.length, tokens: sizeOf(text) + sizeOf(file.path) };
  if (whole.tokens <= PART_TOKENS) return [whole];
  const slices: Slice[] = [];
  for (const [at, line] of lines.entries()) {
    const tokens = sizeOf(line) + 1;
    const last = slices.at(-1);
    if (last && last.tokens + tokens <= PART_TOKENS)
      Object.assign(last, { to: at + 1, tokens: last.tokens + tokens });
    else slices.push({ file, text, index: slices.length, from: at, to: at + 1, tokens });
  }
  return slices.slice(0, MAX_SLICES).filter(({ tokens }) => tokens <= PART_TOKENS);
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

/** The most used files first, as many as fit; the part with the first of them leads. */
function partsOf(repo: Repository, view: ModuleView): Slice[][] {
  const sources = new Set(sourcesOf(view));
  const byUse = rankedFilesOf(view).flatMap(({ file }) => (sources.has(file) ? [file] : []));
  const files = [...new Set([...byUse, ...sources])].slice(0, MAX_READ_FILES);
  const texts = readTexts(
    repo,
    files.map(({ blob }) => blob),
  );
  const kept: Slice[] = [];
  let room = PART_TOKENS * MAX_PARTS;
  for (const file of files) {
    const text = texts.get(file.blob ?? '') ?? '';
    if (Math.min(text.length / MOST_CHARACTERS_PER_TOKEN, PART_TOKENS) > room) continue;
    for (const slice of slicesOf(file, text)) {
      if (slice.tokens > room || pack([...kept, slice]).length > MAX_PARTS) break;
      kept.push(slice);
      room -= slice.tokens;
    }
  }
  const rankOf = (part: Slice[]): number => kept.findIndex((slice) => part.includes(slice));
  return pack(kept).sort((a, b) => rankOf(a) - rankOf(b));
}

async function prepare(codebase: Codebase, view: ModuleView, slices: readonly Slice[]): Promise<Prepared> {
  const files = [];
  const withheld = [];
  for (const { file, text, from, to } of slices) {
    // The whole file, since a secret may straddle the edge of a slice.
    const clean = await redact(text, file.facts ? 'code' : 'prose');
    files.push({ path: file.path, line: from + 1, text: clean.text.split('\n').slice(from, to).join('\n') });
    const lines = clean.withheld.filter((line) => line > from && line <= to);
    if (lines.length > 0) withheld.push({ path: file.path, lines });
  }
  const neighbours = neighboursOf(codebase, view, new Set(files.map(({ path }) => path)));
  for (const neighbour of neighbours) {
    neighbour.signatures = (await redact(neighbour.signatures.join('\n'), 'code')).text.split('\n');
  }
  return { job: { kind: 'module', module: view.spec.name, files, neighbours }, withheld };
}

/** Neighbours are no part of a task's content: a module that did not change costs nothing. */
export function planModule(repo: Repository, codebase: Codebase, view: ModuleView): ModulePlan {
  const parts = partsOf(repo, view);
  const tasks = parts.map(
    (slices): Task => ({
      subject: view.spec.name,
      kind: 'module',
      content: JSON.stringify(
        slices.map(({ file, text, index }) => [file.path, shapeOf(file) ?? hashOfCode(text), index]),
      ),
      prepare: once(() => prepare(codebase, view, slices)),
    }),
  );
  const whole = new Set(
    parts.flat().flatMap(({ file, text, to }) => (to === text.split('\n').length ? [file] : [])),
  );
  const isEmpty = ({ facts }: RepoFile): boolean => facts?.lines === 0 && !facts.problem;
  return {
    tasks,
    leftOut: sourcesOf(view).flatMap((file) => (whole.has(file) || isEmpty(file) ? [] : [file.path])),
  };
}
