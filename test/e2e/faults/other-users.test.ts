// Only root can act as other users. They are bare ids, which need no account.
import { spawnSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PROJECT } from '../../support/hooked.ts';
import { CLI, createRepo, type TestRepo, temporaryFolder } from '../../support/repo.ts';

const [ANN, BOB, TEAM] = [61_001, 61_002, 61_000];
const canSwitch =
  process.getuid?.() === 0 &&
  spawnSync(process.execPath, [CLI, '--version'], { uid: ANN, gid: TEAM }).status === 0;

function actAs(repo: TestRepo, uid: number) {
  const home = temporaryFolder();
  chmodSync(home, 0o777);
  writeFileSync(join(home, 'config'), '[safe]\ndirectory = *\n');
  const env = { ...process.env, HOME: home, TMPDIR: home, GIT_CONFIG_GLOBAL: join(home, 'config') };
  const run = (command: string, args: string[]) => {
    const { status, stdout, stderr } = spawnSync(command, args, {
      cwd: repo.root,
      env,
      uid,
      gid: uid && TEAM,
      encoding: 'utf8',
    });
    return { status, output: stdout + stderr };
  };
  const ctxd = (...args: string[]) => run(process.execPath, [CLI, ...args]);
  onTestFinished(() => void ctxd('daemon', 'stop'));
  return { ctxd, git: (...args: string[]) => run('git', args) };
}

const FOUND = { status: 0, output: expect.stringContaining('src/cart.ts') };

describe.skipIf(!canSwitch)('a repository of several users', () => {
  test.each([false, true])('one who can only read gets answers (built: %s)', (built) => {
    const repo = createRepo(PROJECT);
    if (built) repo.ctxd('build');
    repo.commit({ 'src/tax.ts': "import './cart.ts';\n" });
    chmodSync(repo.root, 0o755);
    const reader = actAs(repo, ANN);
    for (const args of [
      ['find', 'total'],
      ['impact', 'src/cart.ts'],
      ['graph', '--json'],
      ...(built ? [['context', 'src/cart.ts']] : []),
    ])
      expect([args, reader.ctxd(...args)]).toEqual([args, FOUND]);
    expect(reader.ctxd('status').status).toBe(0);
  });

  test("what root's find leaves belongs to the owner", () => {
    const repo = createRepo(PROJECT);
    repo.run('chown', ['-R', `${ANN}:${TEAM}`, '.']);
    expect(actAs(repo, 0).ctxd('find', 'total')).toEqual(FOUND);
    expect(repo.run('find', ['.', '-user', 'root']).stdout).toBe('');
    expect(actAs(repo, ANN).ctxd('build', '--force').status).toBe(0);
  });

  test("under core.sharedRepository a second user's push is checked", () => {
    const repo = createRepo({ ...PROJECT, 'AGENTS.md': 'See `src/cart.ts`.\n' });
    repo.git('init', '--quiet', '--bare', '--shared=group', '.git/remote.git');
    repo.git('remote', 'add', 'origin', '.git/remote.git');
    repo.git('config', 'core.sharedRepository', 'group');
    repo.run('sh', ['-c', `chown -R ${ANN}:${TEAM} . && chmod -R g+rwX .`]);
    const [ann, bob] = [actAs(repo, ANN), actAs(repo, BOB)];
    ann.ctxd('init');
    ann.git('commit', '--all', '--message', 'Start');
    expect(ann.git('push', '--quiet', 'origin', 'main')).toEqual({ status: 0, output: '' });
    ann.ctxd('status', '--wait');
    ann.ctxd('daemon', 'stop');

    bob.git('mv', 'src/cart.ts', 'src/basket.ts');
    bob.git('commit', '--message', 'Rename');
    const { output } = bob.git('push', 'origin', 'main');
    expect(output).toContain('push refused');
    expect(output).not.toContain('could not check');
    expect(bob.ctxd('status', '--wait')).toEqual({ status: 0, output: expect.stringContaining('fresh') });
  });
});
