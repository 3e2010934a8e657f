// Replays a repository's last commits through the gate's verdict, each as if it were pushed alone.
// Usage: node scripts/replay.mjs <repository> [commits = 200]
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../dist/ctxd.js', import.meta.url));
const [cwd, count = '200'] = process.argv.slice(2);
if (!cwd || !/^[1-9]\d*$/.test(count)) {
  console.error('Usage: node scripts/replay.mjs <repository> [commits = 200]');
  process.exit(64);
}

function verdictOf(commit, parent) {
  const args = [CLI, 'doctor', '--json', '--rev', commit, '--base', parent];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
  if (!stdout) throw new Error(`doctor gave no verdict on ${commit}: ${stderr}`);
  return JSON.parse(stdout);
}

const history = execFileSync('git', ['rev-list', '--first-parent', '--parents', `--max-count=${count}`, 'HEAD'], { cwd, encoding: 'utf8' });
const pushes = history
  .trim()
  .split('\n')
  .map((line) => line.split(' '))
  .filter(([, parent]) => parent)
  .reverse();

const warned = new Set();
let refused = 0;
for (const [commit, parent] of pushes) {
  const { ok, problems } = verdictOf(commit, parent);
  if (!ok) refused++;
  for (const { severity, file, line, message } of problems) {
    // A dead reference warns on every later push, so each is shown once.
    const subject = `${file} ${/`[^`]*`/.exec(message)?.[0] ?? message}`;
    if (severity === 'warning' && warned.has(subject)) continue;
    warned.add(subject);
    console.log(`${commit.slice(0, 9)} ${severity} ${file}:${line ?? ''}  ${message}`);
  }
}
console.log(`${pushes.length} commits, ${refused} refused, ${warned.size} distinct references reported.`);
