// Fits the ranking's weights to samples, and ranks samples as `find` would with those weights.
import {
  LEADING_FILES,
  type Model,
  rateLead,
  SET_WEIGHTS,
  SYMBOL_FILES,
} from '../../core/answers/search/model.ts';
import { MODEL } from '../../core/answers/search/weights.ts';
import { groupBy } from '../../core/base/text/order.ts';
import { fitWeights, type List } from './fit.ts';
import { hasRightFile, type Outcome } from './outcomes.ts';
import type { Sample } from './samples.ts';

const PENALTY = 1;
/** A title repeats part of its issue, so it counts for less. */
const FORM_WEIGHTS = { issue: 1, title: 0.3, talk: 0 };
/** Of the confident answers, this share should have a right file among the leading ones. */
const WANTED_PRECISION = 0.9;

type Weights = Record<string, number>;
type Ranker = Omit<Model, 'confidence'>;

/** What is fitted: the candidates' signals by name, and which candidates are right. */
interface Choice {
  sample: Sample;
  candidates: { signals: Weights; factor: number; isRight: boolean }[];
}

const sumSignals = (signals: Weights, weights: Weights): number =>
  Object.entries(weights).reduce((sum, [name, weight]) => sum + weight * (signals[name] ?? 0), 0);

function rankFiles({ files }: Sample, weights: Weights): { file: number; score: number }[] {
  const all = { ...weights, ...SET_WEIGHTS.files };
  return files
    .map(({ prior, signals }, file) => ({ file, score: prior * sumSignals(signals, all) }))
    .sort((a, b) => b.score - a.score);
}

/** The symbols of the best files, each with its file's score as a signal. */
function listSymbols(sample: Sample, fileWeights: Weights): Sample['symbols'] {
  const best = rankFiles(sample, fileWeights).slice(0, SYMBOL_FILES);
  return best.flatMap(({ file, score }) =>
    sample.symbols.flatMap((own) =>
      own.file === file ? [{ ...own, signals: { ...own.signals, file: score } }] : [],
    ),
  );
}

/** A project with more tasks counts for more, but only by the root of their number. */
function fitChoices(choices: readonly Choice[], names: readonly string[], set: Weights): Weights {
  const byRepo = groupBy(choices, ({ sample }) => sample.repo);
  const weighRepo = ({ sample }: Choice): number => (byRepo.get(sample.repo)?.length ?? 1) ** -0.5;
  const average = choices.reduce((sum, choice) => sum + weighRepo(choice), 0) / choices.length;
  const lists = choices.map(
    (choice): List => ({
      rows: choice.candidates.map(({ signals, factor }) =>
        names.map((name) => factor * (signals[name] ?? 0)),
      ),
      offsets: choice.candidates.map(({ signals, factor }) => factor * sumSignals(signals, set)),
      right: choice.candidates.flatMap(({ isRight }, at) => (isRight ? [at] : [])),
      weight: (FORM_WEIGHTS[choice.sample.form] * weighRepo(choice)) / average,
    }),
  );
  const weights = fitWeights(lists, names.length, PENALTY);
  return Object.fromEntries(names.map((name, at) => [name, Number((weights[at] as number).toFixed(2))]));
}

/** It fits the signals that the shipped model names. */
export function fitRanker(samples: readonly Sample[]): Ranker {
  const tasks = samples.filter(({ form }) => form !== 'talk');
  const ofFiles = tasks.map((sample) => ({
    sample,
    candidates: sample.files.map(({ path, prior, signals }) => ({
      signals,
      factor: prior,
      isRight: sample.wanted.includes(path),
    })),
  }));
  const files = fitChoices(ofFiles, Object.keys(MODEL.files), SET_WEIGHTS.files);
  const ofSymbols = tasks.map((sample) => ({
    sample,
    candidates: listSymbols(sample, files).map(({ signals, isEdited }) => ({
      signals,
      factor: 1,
      isRight: isEdited,
    })),
  }));
  return { files, symbols: fitChoices(ofSymbols, Object.keys(MODEL.symbols), SET_WEIGHTS.symbols) };
}

/** `lead` is 0 where the text is not about the best file. */
export type Ranked = Omit<Outcome, 'confident'> & Pick<Sample, 'form'> & { lead: number };

function rankSample(sample: Sample, ranker: Ranker): Ranked {
  const ranked = rankFiles(sample, ranker.files);
  const files = ranked.flatMap(({ file }) => sample.files[file] ?? []);
  const weights = { ...ranker.symbols, ...SET_WEIGHTS.symbols };
  return {
    repo: sample.repo,
    form: sample.form,
    wanted: sample.wanted,
    paths: files.map(({ path }) => path),
    symbols: listSymbols(sample, ranker.files)
      .map(({ signals, isRight }) => ({ isRight, score: sumSignals(signals, weights) }))
      .sort((a, b) => b.score - a.score)
      .map(({ isRight }) => isRight),
    lead: files[0]?.isGrounded ? rateLead(ranked.map(({ score }) => score)) : 0,
  };
}

/** Each project's samples, ranked with weights that were fitted to the other projects. */
export function rankHeldOut(samples: readonly Sample[]): Ranked[] {
  return [...groupBy(samples, ({ repo }) => repo)].flatMap(([repo, own]) => {
    const ranker = fitRanker(samples.filter((other) => other.repo !== repo));
    return own.map((sample) => rankSample(sample, ranker));
  });
}

/** The lowest lead above which the answers are as precise as wanted; 1 where there is none. */
export function calibrate(ranked: readonly Ranked[]): number {
  const surestFirst = ranked.filter(({ lead }) => lead > 0).sort((a, b) => b.lead - a.lead);
  let [right, least] = [0, 1];
  for (const [at, own] of surestFirst.entries()) {
    right += Number(hasRightFile(own, LEADING_FILES));
    if (right >= WANTED_PRECISION * (at + 1)) least = own.lead;
  }
  return Number(least.toFixed(2));
}
