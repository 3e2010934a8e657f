// `ctxd check` after an edit to one file, against the peer's way to learn who is affected.
import { type Checkout, ctxd } from './checkout.ts';
import { BARE_NODE, inTurns, run, time } from './measure.ts';
import type { Peers } from './peers.ts';
import { type Result, ratio } from './result.ts';

const RUNS = 9;

export function measureCheck(checkout: Checkout, peers: Peers | undefined): Result[] {
  const { root } = checkout;
  checkout.reset();
  run(root, ctxd('build'));
  if (peers) run(root, peers.index);
  const check = ctxd('check', '--base', 'HEAD');
  checkout.stageEdit();
  const { changes } = JSON.parse(run(root, [...check, '--json'])) as { changes: { symbol?: string }[] };
  const symbol = changes.find((change) => change.symbol)?.symbol ?? '';
  const afterEdit = (measure: () => number) => (): number => {
    checkout.stageEdit();
    return measure();
  };
  const { whole, findings, peer, node } = inTurns(RUNS, {
    whole: afterEdit(() => time(root, check)),
    findings: afterEdit(() => time(root, [...check, '--no-tests'])),
    peer: afterEdit(() => (peers ? time(root, peers.sync) + time(root, peers.callers(symbol)) : 0)),
    node: () => time(root, BARE_NODE),
  });
  return [
    ratio('`ctxd check` after an edit / `node -e 0`', [whole, node]),
    ratio('`ctxd check --no-tests` after an edit / `node -e 0`', [findings, node], { atMost: 12 }),
    ...(peers ? [ratio('`codegraph sync` and `callers` / `ctxd check`', [peer, whole], { atLeast: 5 })] : []),
  ];
}
