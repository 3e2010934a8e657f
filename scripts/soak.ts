// Interleaves git operations and faults, and checks ctxd's promises. See docs/how-to/test-ctxd.md.
import { parseArgs } from 'node:util';
import { installedFile } from '../core/base/installation.ts';
import { soak } from './soak/soak.ts';

const { values } = parseArgs({
  options: {
    steps: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    'no-mount': { type: 'boolean' },
    keep: { type: 'boolean' },
  },
});
if (!/^\d+ \d+$/.test(`${values.steps} ${values.seed}`)) {
  console.error('Usage: npm run soak -- [--steps 1000] [--seed 1] [--no-mount] [--keep]');
  process.exit(64);
}

// An interrupted run still has a tmpfs to unmount.
const interruption = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => interruption.abort());

const report = await soak({
  cli: installedFile('ctxd.js'),
  steps: Number(values.steps),
  seed: Number(values.seed),
  mount: !values['no-mount'],
  keep: values.keep,
  signal: interruption.signal,
  onStep: (step, name) => console.error(step, name),
});
console.log(JSON.stringify(report, null, 2));
process.exitCode = report.violations.length > 0 ? 1 : 0;
