// What a person waits for, against the time that Node takes to do nothing.
import { join } from 'node:path';
import { type Checkout, ctxd } from './checkout.ts';
import { BARE_NODE, inTurns, run, time } from './measure.ts';
import { figure, type Result, ratio } from './result.ts';

const RUNS = 21;
const NEVER_MS = 3_600_000;

const parsedBy = (folder: string): number =>
  (JSON.parse(run(folder, ctxd('update', '--json'))) as { parsed: number }).parsed;

async function measureHooks(checkout: Checkout): Promise<Result> {
  const commit =
    (...settings: string[]) =>
    (): number => {
      checkout.stageEdit();
      return time(checkout.root, ['git', ...settings, 'commit', '--quiet', '--message', 'Edit']);
    };
  const { hooked, plain, node } = await checkout.withDaemon(async () => {
    // A person's next commit does not land in the middle of the last one's refresh.
    checkout.configure({ debounceMs: NEVER_MS });
    return inTurns(RUNS, {
      hooked: commit(),
      plain: commit('-c', 'core.hooksPath=none'),
      node: () => time(checkout.root, BARE_NODE),
    });
  });
  return ratio('Hooks add to `git commit` / `node -e 0`', [hooked - plain, node], { atMost: 0.5 });
}

function measureCommands(checkout: Checkout): Result[] {
  const { root } = checkout;
  run(root, ctxd('update'));
  const [tip, base] = checkout.git('rev-parse', 'HEAD', 'HEAD~1').split('\n');
  const pushed = `refs/heads/topic ${tip} refs/heads/topic ${base}\n`;
  const { status, gate, node } = inTurns(RUNS, {
    status: () => time(root, ctxd('status')),
    gate: () => time(root, [join(root, '.git/hooks/pre-push'), 'origin', 'origin'], pushed),
    node: () => time(root, BARE_NODE),
  });
  return [
    ratio('`ctxd status` / `node -e 0`', [status, node], { atMost: 5 }),
    ratio('The gate, for one commit / `node -e 0`', [gate, node], { atMost: 10 }),
  ];
}

function measureReuse(checkout: Checkout): Result[] {
  const unhooked = (...args: string[]): string => checkout.git('-c', 'core.hooksPath=none', ...args);
  unhooked('switch', '--quiet', '--create', 'bench-other');
  checkout.stageEdit();
  unhooked('commit', '--quiet', '--message', 'Edit');
  parsedBy(checkout.root);
  unhooked('switch', '--quiet', '-');
  const back = parsedBy(checkout.root);
  const worktree = `${checkout.root}-worktree`;
  unhooked('worktree', 'add', '--quiet', worktree, 'bench-other');
  return [
    figure('Files parsed on switching back to a branch', back, { atMost: 0 }),
    figure('Files parsed in a new worktree', parsedBy(worktree), { atMost: 0 }),
  ];
}

export async function measureOverheads(checkout: Checkout): Promise<Result[]> {
  return [await measureHooks(checkout), ...measureCommands(checkout), ...measureReuse(checkout)];
}
