import { describe, expect, test } from 'vitest';
import { caughtUp, stateOf } from '../support/hooked.ts';
import { startMockModel } from '../support/mock-model.ts';
import type { TestRepo } from '../support/repo.ts';
import { spawnCtxd, useEnv } from '../support/spawn.ts';
import { LAYOUTS, type Layout, listReleases, restoreState } from './fixture.ts';
import { OWN_HOOK } from './project.ts';

const BOOT = '.claude/compiled/BOOT_CONTEXT.md';
const DELTA = '.claude/compiled/DELTA_CONTEXT.md';
const CART_DOC = '.context/modules/cart.md';
const MANIFEST = '.context/manifest.json';
const NEW_FILE = { 'cart/coupon.ts': 'export function redeemCoupon() {}\n' };

const GENERATED = /^\.context\/(?!notes\/)|^\.claude\/compiled\/(?!FEATURE_MAP)|^\.git\/ctxd\/|^AGENTS\.md$/;

async function upgrade(release: string, layout: Layout) {
  const mock = await startMockModel(() => ({ answer: { claims: [] } }));
  useEnv(mock.env);
  return { mock, ...restoreState(release, layout) };
}

/** Builds the docs anew, so that their prose can only have come from where it is stored. */
function expectProse(repo: TestRepo, files: Record<string, string>, paths: string[]) {
  repo.write(Object.fromEntries(paths.map((path) => [path, null])));
  repo.ctxd('update');
  for (const path of paths) {
    const sentences = files[path].match(/(?<=- \[model\] )[^.]+/g);
    expect(sentences, path).not.toBeNull();
    for (const sentence of sentences) expect(repo.read(path), path).toContain(sentence);
  }
}

const DOCS_WITH_PROSE = [
  BOOT,
  '.context/index.md',
  ...['cart', 'money', 'ledger'].map((name) => `.context/modules/${name}.md`),
];

async function enrich(repo: TestRepo, ...args: string[]) {
  expect(await spawnCtxd(repo.root, ['enrich', ...args])).toMatchObject({ status: 0 });
}

describe.each(listReleases())('what %s left', (release) => {
  describe.each(LAYOUTS)('with %s', (layout) => {
    test('opens whole, and nothing that people wrote is changed', async () => {
      const { repo, files, answers } = await upgrade(release, layout);
      const authored = Object.keys(files).filter((path) => !GENERATED.test(path));
      const readAuthored = () => authored.map((path) => [path, repo.read(path)]);
      const before = readAuthored();

      expect(repo.json('clean', '--check').kind).toBe('healthy');
      const update = repo.json('update');
      expect(update).toMatchObject({ kind: 'update', problems: [] });
      // A backup would mean that the release's own output was taken for a hand edit.
      expect(update.backup).toBeUndefined();
      expect(repo.json('doctor')).toMatchObject({ ok: true });
      expect(repo.json('project', 'validate')).toMatchObject({ ok: true });
      for (const [line, answer] of Object.entries(answers))
        expect(repo.json(...line.split(' ')), line).toMatchObject(answer);
      expect(repo.json('status')).toMatchObject({
        fresh: true,
        hooks: { missing: [] },
        prose: { enabled: true, model: 'chosen-model', tokens: { cap: 900_000 } },
      });

      const { modules, policy } = JSON.parse(files[MANIFEST]);
      expect(JSON.parse(repo.read(MANIFEST))).toMatchObject({
        owner: 'payments',
        policy,
        modules: modules.map(({ name, doc, match }) => ({ name, doc, match })),
      });
      const context = repo.ctxd('context', 'cart', 'money', '--feature', 'checkout');
      for (const text of ['as floats', 'on a weekday', 'Memcached', 'Round only once', 'Paying for a cart'])
        expect(context).toContain(text);
      expect(context).not.toMatch(/unfinished|The cart is slow/);
      expect(readAuthored()).toEqual(before);
      expect(repo.json('task', 'add', 'Another').id).toBe(3);
      repo.ctxd('notes', 'add', 'SQLite', '--topic', 'Storage');
      expect(JSON.stringify(repo.json('notes', 'list').conflicts)).toContain('Postgres');
    });

    test('shows its prose, and pays only for what changes', async () => {
      const { repo, files, mock } = await upgrade(release, layout);
      // First, since the loss of the other docs makes a full build, which resets DELTA's baseline.
      expectProse(repo, files, [DELTA]);
      await enrich(repo);
      expectProse(repo, files, DOCS_WITH_PROSE);
      await enrich(repo);
      expect(mock.requests).toEqual([]);

      repo.commit(NEW_FILE);
      await enrich(repo);
      expect(mock.requests.flatMap(({ text }) => text.match(/^Module: .*/) ?? [])).toEqual(['Module: cart']);
    });

    test('has git hooks that refresh, gate and come out again', async () => {
      const { repo } = await upgrade(release, layout);
      const runner = repo.read('.git/ctxd/hook-v1.sh');
      repo.addRemote();
      const pushed = repo.commit(NEW_FILE);
      await caughtUp(repo);
      expect(repo.read(CART_DOC)).toContain('redeemCoupon');
      if (layout === 'committed-docs') expect(repo.git('show', `HEAD:${CART_DOC}`)).toContain('redeemCoupon');
      // The config has `gate.strict`, so a push that went unchecked would fail too.
      expect(repo.tryGit(['push', '--quiet', 'origin', 'main'])).toMatchObject({ status: 0 });
      expect(repo.read('.git/pushed')).toContain(pushed);

      const refused = repo.commit({ 'cart/coupon.ts': null });
      repo.ctxd('status', '--wait');
      expect(stateOf(repo).commit).toBe(refused);
      repo.write({ [MANIFEST]: '{ "schemaVersion": ' });
      const input = `refs/heads/main ${refused} refs/heads/main ${pushed}\n`;
      expect(repo.run('sh', ['-c', runner, 'sh', 'pre-push'], { input }).status).toBe(65);
      expect(repo.tryGit(['push', 'origin', 'main'])).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('ctxd doctor --fix'),
      });
      expect(repo.git('ls-remote', 'origin', 'main')).toContain(pushed);

      repo.ctxd('uninstall');
      expect(repo.read('.git/hooks/pre-push')).toBe(OWN_HOOK);
      expect(repo.exists('.git/hooks/post-commit')).toBe(false);
      expect(JSON.parse(repo.read('.mcp.json'))).toEqual({ mcpServers: { other: { command: 'other' } } });
    });
  });

  test("Claude Code's hooks answer", async () => {
    const { repo, files } = await upgrade(release, 'ignored-docs');
    const { hooks } = JSON.parse(files['.claude/settings.json']);
    const send = (name: string, fields: object) => {
      const input = JSON.stringify({ session_id: 'one', cwd: repo.root, hook_event_name: name, ...fields });
      const env = { CLAUDE_PROJECT_DIR: repo.root };
      const { stdout, stderr } = repo.run('sh', ['-c', hooks[name][0].hooks[0].command], { input, env });
      expect(stderr).toBe('');
      return JSON.parse(stdout).hookSpecificOutput;
    };
    expect(send('SessionStart', { source: 'startup' })).toEqual({
      hookEventName: 'SessionStart',
      additionalContext: expect.stringContaining('on a weekday'),
    });
    const tool_input = { file_path: `${repo.root}/cart/total.ts` };
    expect(send('PreToolUse', { tool_name: 'Read', tool_input })).toEqual({
      hookEventName: 'PreToolUse',
      additionalContext: expect.stringContaining('Never sum prices as floats'),
    });
    repo.ctxd('status', '--wait');
  });

  test('its committed prose serves a new clone, which pays for none of it', async () => {
    const { repo, files, mock } = await upgrade(release, 'committed-docs');
    const clone = repo.clone();
    expectProse(clone, files, DOCS_WITH_PROSE);
    await enrich(clone, '--model', 'chosen-model');
    expect(mock.requests).toEqual([]);
  });
});
