// The real agents against a scripted model. docs/how-to/test-ctxd.md says how to run this.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { configWith, SHOP } from '../support/agent-project.ts';
import { CLI, createRepo, repoAt, temporaryFolder } from '../support/repo.ts';
import { CLIENTS } from './clients.ts';
import { type Plan, runIsolated } from './isolate-client.ts';
import { DONE } from './protocols.ts';

const INSTALLED = process.env.CTXD_TEST_CLIENTS;

const TASK = 'Rename round in money/round.ts, since it does not round.';
const SUBTASK = 'Look around for me.';
const BOOT = '# BOOT_CONTEXT';
const TOLD = 'From `ctxd check`, new since';
const HELD = 'Fix them, or say why they stay';
const SUGGESTED = 'Likely places for this task';
const CALLER = /`cart\/total\.ts:2` `round` was renamed to `toCents`/;
const REFS = /references.{1,20}path.{1,9}cart\/total\.test\.ts/;
const ROUND = 'export const round = (cents: number) => cents;';
const RENAMED = ROUND.replace('round', 'toCents');

const count = (text: string, part: string) => text.split(part).length - 1;

/** A project in inject mode with ctxd as a dev dependency, and a home folder that trusts it. */
function setUp(client: (typeof CLIENTS)[number]) {
  const repo = createRepo({
    ...SHOP,
    ...configWith({ policy: { defaultMode: 'inject' } }),
    '.gitignore': 'node_modules\n',
  });
  mkdirSync(join(repo.root, 'node_modules'));
  symlinkSync(join(CLI, '../..'), join(repo.root, 'node_modules/ctxd'));
  repo.ctxd('agents', 'install', client.name);
  repo.commit();
  repo.ctxd('build');
  repo.ctxd('find', 'round');
  const home = temporaryFolder();
  repoAt(home).write(client.writeHome(repo.root));
  /** For each script, the requests of its conversation as text. */
  const run = (args: string[], scripts: Plan['scripts'], folder = '') => {
    const requests = runIsolated({
      command: [process.execPath, resolve(INSTALLED, 'node_modules', client.script), ...args],
      cwd: join(repo.root, folder),
      env: { ...client.env, HOME: home },
      scripts,
    });
    return scripts.map((script) =>
      requests.filter(({ prompt }) => prompt === script.prompt).map(({ body }) => JSON.stringify(body)),
    );
  };
  return { repo, run };
}

describe.runIf(INSTALLED).each(CLIENTS)('$name', { timeout: 400_000 }, (client) => {
  const askRefs = client.useServer('refs', { symbol: 'total' });

  test('gets BOOT, is told of the caller that its edit broke, is held back once, and resumes', () => {
    const { repo, run } = setUp(client);
    const edit = client.edit(join(repo.root, 'money/round.ts'), ROUND, RENAMED);
    const calls = [...client.delegate(SUBTASK), ...edit, askRefs];
    const [main, subagent] = run(client.start(TASK), [
      { prompt: TASK, calls },
      { prompt: SUBTASK, calls: [] },
    ]);
    expect(repo.read('money/round.ts')).toContain(RENAMED);
    for (const part of [BOOT, 'ctxd-review', SUGGESTED]) expect(main[0].includes(part), part).toBe(true);
    expect(subagent[0].includes(BOOT)).toBe(true);

    const afterEdit = main[calls.length - 1];
    expect(CALLER.test(afterEdit)).toBe(true);
    expect(afterEdit.includes('# Module: money')).toBe(true);
    const beforeStop = main[calls.length];
    expect(REFS.test(beforeStop)).toBe(true);
    expect(count(beforeStop, HELD)).toBe(0);
    expect([TOLD, HELD, SUGGESTED].map((part) => count(main.at(-1), part))).toEqual([1, 1, 1]);

    repo.write({ 'stray.ts': 'export const stray = 2;\n' });
    const thanks = 'Thanks, that will do.';
    const [resumed] = run(client.resume(thanks), [{ prompt: thanks, calls: [] }]);
    expect(resumed).toHaveLength(1);
    expect(resumed[0].includes(BOOT)).toBe(true);
    const added = resumed[0].slice(resumed[0].lastIndexOf(`"${DONE}"`));
    expect(count(added, BOOT)).toBe(client.dropsStart ? 1 : 0);
    expect(['rely on them: `stray.ts`.', SUGGESTED].map((part) => count(added, part))).toEqual([1, 0]);
  });

  test.runIf(client.subfolderFlags)(
    'has hooks, server and skills in a subfolder, and hears of an edit by the shell',
    () => {
      const { run } = setUp(client);
      const calls = [client.shell("sed -i 's/const round/const toCents/' round.ts; false"), askRefs];
      const [main] = run(
        [...client.subfolderFlags, ...client.start(TASK)],
        [{ prompt: TASK, calls }],
        'money',
      );
      for (const part of [BOOT, 'ctxd-review']) expect(main[0].includes(part), part).toBe(true);
      expect(CALLER.test(main[1])).toBe(true);
      expect(REFS.test(main[2])).toBe(true);
    },
  );
});
