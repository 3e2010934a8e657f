import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Call } from '../../core/answers/symbols/calls.ts';
import { groupBy } from '../../core/base/text/order.ts';
import { type Checkout, ctxd } from './checkout.ts';
import { BARE_NODE, inTurns, peakMegabytes, run, time } from './measure.ts';
import type { Peers } from './peers.ts';
import { timeCold } from './refreshes.ts';
import { figure, megabytes, type Result, ratio } from './result.ts';

const WARM_RUNS = 11;
const CALLING_FILES = 10;
const CALL_GRAPH = ctxd('graph', '--calls', '--json');

/** A function that about ten files call, and whose name nothing else that is called has. */
function chooseSymbol(checkout: Checkout): Call['to'] {
  const { calls } = checkout.json<{ calls: Call[] }>('graph', '--calls');
  const isUnique = (own: readonly Call[]): boolean =>
    new Set(own.map(({ to }) => `${to.path}:${to.line}`)).size === 1;
  const measureMisfit = (own: readonly Call[]): number =>
    Math.abs(new Set(own.map(({ path }) => path)).size - CALLING_FILES);
  const [best] = [...groupBy(calls, ({ to }) => to.name).values()]
    .filter((own) => isUnique(own) && own.every(({ sure, to }) => sure && !to.parent))
    .sort((a, b) => measureMisfit(a) - measureMisfit(b));
  if (!best?.[0]) throw new Error(`${checkout.root} has no call that the benchmark can ask about.`);
  return best[0].to;
}

/** The whole call graph from nothing, and then questions about one symbol. It leaves a fresh clone. */
export async function measureSymbols(checkout: Checkout, runs: number, peers?: Peers): Promise<Result[]> {
  const { root } = checkout;
  const { name, path } = chooseSymbol(checkout);
  const refs = ctxd('refs', name);
  const cold = inTurns(runs, {
    own: () => timeCold(checkout, CALL_GRAPH),
    codegraph: () => timeCold(checkout, peers?.index),
    refs: () => timeCold(checkout, refs),
  });
  checkout.reset();
  const peerPeak = peers ? await peakMegabytes(root, peers.index) : Number.NaN;
  const peak = await peakMegabytes(root, CALL_GRAPH);
  run(root, ctxd('show', name));
  const warm = inTurns(WARM_RUNS, {
    node: () => time(root, BARE_NODE),
    refs: () => time(root, refs),
    codegraph: () => (peers ? time(root, peers.callers(name)) : Number.NaN),
    show: () => time(root, ctxd('show', name)),
  });
  const edited = inTurns(runs, {
    node: () => time(root, BARE_NODE),
    refs() {
      appendFileSync(join(root, path), '\n');
      return time(root, refs);
    },
  });
  checkout.reset();
  return [
    ...(peers
      ? [
          ratio('The call graph: `codegraph init` / `graph --calls`', [cold.codegraph, cold.own], {
            atLeast: 2,
          }),
          ratio('Its peak memory: CodeGraph / ctxd', [peerPeak, peak], { atLeast: 2 }, megabytes),
          ratio(`Warm: \`codegraph callers\` / \`refs ${name}\``, [warm.codegraph, warm.refs], {
            atLeast: 1.5,
          }),
        ]
      : [figure('The call graph, ms', cold.own), figure('Its peak memory, MB', peak)]),
    figure('The first `refs`, with no cache, ms', cold.refs),
    ratio('A warm `refs` / `node -e 0`', [warm.refs, warm.node], { atMost: 6 }),
    ratio('`refs` after saving its file / `node -e 0`', [edited.refs, edited.node]),
    ratio('A warm `show` / `node -e 0`', [warm.show, warm.node]),
  ];
}
