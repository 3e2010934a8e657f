// Fits a listwise linear model: in each list, a softmax over the scores should fall on any right candidate.
import { softmax } from '../../core/answers/search/model.ts';

export interface List {
  /** The signals of each candidate. */
  rows: readonly (readonly number[])[];
  /** What each candidate scores apart from the fitted signals. */
  offsets?: readonly number[];
  /** The indexes of the right ones. */
  right: readonly number[];
  /** How much the list counts. */
  weight: number;
}

const MAX_STEPS = 25;
const SWEEPS = 200;
const TOLERANCE = 1e-3;
/** A step that moves a weight further has left the region that the curvature describes. */
const MAX_MOVE = 1;
/** A candidate this unlikely adds nothing to the curvature that is worth its time. */
const NEGLIGIBLE = 1e-4;

interface Slope {
  gradient: number[];
  curvature: number[][];
}

function scoreRows({ rows, offsets }: Pick<List, 'rows' | 'offsets'>, weights: readonly number[]): number[] {
  return rows.map((row, candidate) => {
    let score = offsets?.[candidate] ?? 0;
    for (let at = 0; at < row.length; at++) score += (row[at] as number) * (weights[at] as number);
    return score;
  });
}

function addScaled(sum: number[], row: readonly number[], factor: number): void {
  for (let at = 0; at < sum.length; at++) (sum[at] as number) += factor * (row[at] as number);
}

function addSlope({ gradient, curvature }: Slope, list: List, weights: readonly number[]): void {
  const { rows, right, weight } = list;
  const addOuter = (row: readonly number[], factor: number): void => {
    for (const [at, value] of row.entries())
      if (value) addScaled(curvature[at] as number[], row, factor * value);
  };
  const scores = scoreRows(list, weights);
  const mean = weights.map(() => 0);
  for (const [candidate, share] of softmax(scores).entries()) {
    const row = rows[candidate] as number[];
    addScaled(mean, row, share);
    if (share > NEGLIGIBLE) addOuter(row, weight * share);
  }
  addOuter(mean, -weight);
  addScaled(gradient, mean, weight);
  // The likeliest of the right candidates gets most of the credit, as one of them is enough to start from.
  for (const [at, share] of softmax(right.map((candidate) => scores[candidate] as number)).entries())
    addScaled(gradient, rows[right[at] as number] as number[], -weight * share);
}

/** Newton's step, found one coordinate at a time so that no weight falls below zero. */
function findStep({ gradient, curvature }: Slope, weights: readonly number[]): number[] {
  const step = weights.map(() => 0);
  const slope = [...gradient];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [at, row] of curvature.entries()) {
      const least = -(weights[at] as number) - (step[at] as number);
      const move = Math.max(least, -(slope[at] as number) / (row[at] as number));
      (step[at] as number) += move;
      addScaled(slope, row, move);
    }
  }
  return step;
}

/** No weight is negative, so each signal can be given as a reason. `penalty` pulls them all towards zero. */
export function fitWeights(lists: readonly List[], size: number, penalty: number): number[] {
  const weights = Array.from({ length: size }, () => 0);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const slope: Slope = {
      gradient: weights.map((weight) => penalty * weight),
      curvature: weights.map((_, row) => weights.map((_, column) => (row === column ? penalty : 0))),
    };
    for (const list of lists) if (list.right.length > 0) addSlope(slope, list, weights);
    const step = findStep(slope, weights);
    const longest = Math.max(...step.map(Math.abs));
    addScaled(weights, step, Math.min(1, MAX_MOVE / longest));
    if (longest < TOLERANCE) break;
  }
  return weights;
}
