// Replays a repository's last commits through the gate's verdict, each as if it were pushed alone.
import { examine } from '../core/answers/doctor/doctor.ts';
import { openRepository } from '../core/base/git/repository.ts';
import { git } from '../core/base/git/run.ts';
import { resolveGiven } from './given-path.ts';

const [folder, count = '200', tip = 'HEAD'] = process.argv.slice(2);
if (!folder || !/^[1-9]\d*$/.test(count)) {
  console.error('Usage: npm run replay -- <repository> [commits = 200] [tip = HEAD]');
  process.exit(64);
}

const repo = openRepository(resolveGiven(folder));
const history = await git(repo, [
  'rev-list',
  '--first-parent',
  '--parents',
  `--max-count=${count}`,
  tip,
  '--',
]);
const pushes = history
  .split('\n')
  .map((line) => line.split(' '))
  .filter(([, parent]) => parent)
  .reverse();

const reported = new Set<string>();
const totals = { refused: 0, error: 0, warning: 0 };
for (const [rev = '', base] of pushes) {
  const { ok, problems } = await examine(repo, { rev, base, brief: true });
  if (!ok) totals.refused++;
  for (const { severity, file, line, message, also = [] } of problems) {
    // A dead reference warns on every later push, so each is shown once.
    const reference = `${file} ${/`[^`]*`/.exec(message)?.[0] ?? message}`;
    if (severity === 'warning' && reported.has(reference)) continue;
    reported.add(reference);
    totals[severity]++;
    console.log(`${rev.slice(0, 9)} ${severity} ${file}:${line ?? ''}  ${message}`);
    for (const place of also) console.log(`  also ${place.file}:${place.line} ${place.name}`);
  }
}
console.log(
  `${pushes.length} commits, ${totals.refused} refused with ${totals.error} errors; ${totals.warning} other references warned of.`,
);
