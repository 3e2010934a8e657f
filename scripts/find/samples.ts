// A task's candidates with their signals: all that fitting and scoring a model need of a repository.
import { isGrounded } from '../../core/answers/search/grounding.ts';
import type { FilePayload } from '../../core/answers/search/index/catalog.ts';
import type { SearchIndex } from '../../core/answers/search/index/open.ts';
import { RIVAL_FILES, SYMBOL_FILES } from '../../core/answers/search/model.ts';
import { parseQuery } from '../../core/answers/search/query.ts';
import { rankSymbols, scoreFiles } from '../../core/answers/search/rank.ts';
import { createSearch, type Search } from '../../core/answers/search/search.ts';
import { collectFileSignals } from '../../core/answers/search/signals/files.ts';
import { highest } from '../../core/answers/search/signals/signal.ts';
import { collectSymbolSignals, type SymbolCandidate } from '../../core/answers/search/signals/symbols.ts';
import { isRightSymbol } from './outcomes.ts';
import type { Task } from './tasks.ts';

/** Several times what an answer holds, so that other weights find their best among them. */
const SAMPLED_FILES = 2 * SYMBOL_FILES;
const SAMPLED_SYMBOLS = 300;

/** The task's whole text; its first line, which stands for a short query; or small talk, for which nothing is right. */
export type Form = 'issue' | 'title' | 'talk';

/** Those that are 0 are left out. */
type Signals = Record<string, number>;

export interface Sample {
  id: string;
  repo: string;
  form: Form;
  /** The files that the real change touched. */
  wanted: string[];
  files: { path: string; prior: number; isGrounded: boolean; signals: Signals }[];
  /** `file` is an index of `files`. `isEdited` marks the innermost symbol around a touched line. */
  symbols: { file: number; isRight: boolean; isEdited: boolean; signals: Signals }[];
}

const roundSignals = (entries: readonly [string, number][]): Signals =>
  Object.fromEntries(entries.flatMap(([name, value]) => (value ? [[name, Number(value.toFixed(3))]] : [])));

function isEdited({ files }: Search, { file, symbol }: SymbolCandidate, touched: readonly number[]): boolean {
  const inner = files
    .payload<FilePayload>(file)
    .symbols.filter(
      ({ kind, line, endLine }) => kind !== 'property' && endLine - line < symbol.endLine - symbol.line,
    );
  const holds = ({ line, endLine }: typeof symbol, at: number): boolean => line <= at && at <= endLine;
  return touched.some((at) => holds(symbol, at) && !inner.some((other) => holds(other, at)));
}

export function takeSample(index: SearchIndex, task: Task, form: Form, text: string): Sample {
  const search = createSearch(index, parseQuery(text));
  const signals = collectFileSignals(search);
  const scores = scoreFiles(search, signals);
  const files = highest(scores, RIVAL_FILES);
  const getPath = (file: number): string => index.catalog.paths[file] as string;
  const candidates =
    form === 'talk' ? [] : collectSymbolSignals(search, signals, files.slice(0, SAMPLED_FILES));
  return {
    id: task.id,
    repo: task.repo,
    form,
    wanted: form === 'talk' ? [] : task.files,
    files: files.map((file, rank) => ({
      path: getPath(file),
      prior: search.priors[file] as number,
      isGrounded: rank < SAMPLED_FILES && isGrounded(search, signals, file),
      signals: roundSignals(Object.entries(signals).map(([name, own]) => [name, own.scores[file] as number])),
    })),
    symbols: rankSymbols(candidates, scores)
      .filter(({ isVast }) => !isVast)
      .slice(0, SAMPLED_SYMBOLS)
      .map((candidate) => ({
        file: files.indexOf(candidate.file),
        isRight: isRightSymbol(task, { path: getPath(candidate.file), ...candidate.symbol }),
        isEdited: isEdited(search, candidate, task.lines?.[getPath(candidate.file)] ?? []),
        signals: roundSignals(Object.entries(candidate.signals)),
      })),
  };
}
