import { execFile } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { renderHookCommand } from '../../../hooks/agents/command.ts';
import { answerHook } from '../../../hooks/agents/inject/answer.ts';
import { builtShop, configWith, SHOP } from '../../support/agent-project.ts';
import { barePath, CTXD_SCRIPT, caughtUp, withPath } from '../../support/hooked.ts';
import { createRepo, type Files, type TestRepo, temporaryFolder } from '../../support/repo.ts';

const injecting = (policy: object = {}, rest: object = {}) =>
  configWith({ policy: { defaultMode: 'inject', ...policy }, ...rest });

const eventIn = (repo: TestRepo, fields: object) =>
  JSON.stringify({ session_id: 'one', cwd: repo.root, hook_event_name: 'PreToolUse', ...fields });
const reading = (repo: TestRepo, path: string) => ({
  tool_name: 'Read',
  tool_input: { file_path: join(repo.root, path) },
});

async function conversation(files: Files) {
  const { repo } = await builtShop(files);
  const send = async (fields: object): Promise<string> => {
    const answer = await answerHook(eventIn(repo, fields));
    return answer && JSON.parse(answer).hookSpecificOutput.additionalContext;
  };
  return {
    repo,
    start: (source: string) => send({ hook_event_name: 'SessionStart', source }),
    read: (path: string, fields: object = {}) => send({ ...reading(repo, path), ...fields }),
    use: (tool_name: string, tool_input: object) => send({ tool_name, tool_input }),
  };
}

test('advisory mode gives BOOT and DELTA at the start, and nothing after', async () => {
  const { start, read } = await conversation({});
  expect(await start('startup')).toMatch(/# BOOT_CONTEXT[\s\S]*# DELTA_CONTEXT/);
  expect(await read('cart/total.ts')).toBe('');
});

test("a module's doc comes once for each context window", async () => {
  const { start, read, use } = await conversation(injecting());
  expect(await read('cart/total.ts')).toContain('# Module: cart');
  expect(await read('cart/total.test.ts')).toBe('');
  expect(await use('NotebookEdit', { notebook_path: 'money/new.ipynb' })).toContain('# Module: money');
  expect(await read('cart/total.ts', { session_id: '../two' })).toContain('# Module: cart');
  expect(await read('cart/total.ts', { agent_id: 'sub' })).toContain('# Module: cart');
  await start('resume');
  expect(await read('cart/total.ts')).toBe('');
  for (const source of ['compact', 'clear']) {
    await start(source);
    expect(await read('cart/total.ts')).toContain('# Module: cart');
  }
  expect(await read('cart/total.ts', { agent_id: 'sub' })).toBe('');
  await read('.context/modules/money.md');
  expect(await read('money/round.ts')).toBe('');
});

test('an unowned path is mentioned once, unless it is meant to have no module', async () => {
  const { read } = await conversation(injecting());
  expect(await read('stray.ts')).toContain('No module owns `stray.ts`');
  for (const path of [
    'stray.ts',
    'vendor/a.js',
    'out/a.js',
    'package.json',
    'AGENTS.md',
    '.git/HEAD',
    '../a',
  ])
    expect(await read(path), path).toBe('');
});

test("the policy's three lists decide what each call brings", async () => {
  const { read, use } = await conversation(
    injecting({
      guardedTools: ['edit', 'Bash'],
      discoveryGatedOnIndex: ['grep', 'ls'],
      bootstrapAlwaysReadable: ['cart/*.test.ts'],
    }),
  );
  expect(await read('cart/total.ts')).toBe('');
  expect(await use('Edit', { file_path: 'cart/total.test.ts' })).toBe('');
  expect(await use('MultiEdit', { file_path: 'cart/total.ts' })).toContain('# Module: cart');
  expect(await use('Bash', { command: 'sed -n 1p "money/round.ts" | grep x' })).toMatch(
    /^`money.*module money/,
  );
  expect(await use('Glob', { pattern: '*' })).toBe('');
  expect(await use('Bash', { command: 'cd cart && ls' })).toContain('.context/index.md');
  expect(await use('Grep', { pattern: 'x' })).toBe('');
});

test('a shell command is followed from folder to folder', async () => {
  const { start, use } = await conversation(injecting({ guardedTools: ['Bash'] }));
  for (const [command, modules] of [
    ['cd cart && cat total.ts', ['cart']],
    ['cd -P "cart"; cd ../money\ncat round.ts', ['money']],
    ['(cd cart && cat total.ts) && cat money/round.ts', ['cart', 'money']],
    ['pushd cart >/dev/null && popd && cat money/round.ts', ['money']],
    ['cd cart; cd -; cat money/round.ts', ['money']],
    ['cd nowhere; cat money/round.ts', ['money']],
    ['cd cart && cat money/round.ts', []],
    ['echo cd cart && cat total.ts', []],
  ] as const) {
    await start('clear');
    const titles = (await use('Bash', { command })).match(/(?<=# Module: )\w+/g) ?? [];
    expect(titles, command).toEqual(modules);
  }
});

test('a PowerShell command is followed as a Bash one is', async () => {
  const { start, use } = await conversation(
    injecting({ guardedTools: ['cat'], discoveryGatedOnIndex: ['ls'] }),
  );
  for (const [command, modules] of [
    ['Get-Content .\\cart\\total.ts -TotalCount 5', ['cart']],
    ["Set-Location -Path 'cart'; gc total.ts,..\\money\\round.ts", ['cart', 'money']],
    ['Push-Location cart; Pop-Location; (type -Path:money\\round.ts).Length', ['money']],
    ['Remove-Item cart\\total.ts', []],
  ] as const) {
    await start('clear');
    expect((await use('PowerShell', { command })).match(/(?<=# Module: )\w+/g) ?? [], command).toEqual(
      modules,
    );
  }
  expect(await use('PowerShell', { command: 'Get-ChildItem -Recurse' })).toContain('.context/index.md');
});

test("Codex reads with the shell, which brings the module's doc", async () => {
  const { repo, use } = await conversation(injecting());
  const tool_input = { command: "sed -n '1,80p' cart/total.ts" };
  expect(await use('Bash', tool_input)).toBe('');
  const event = eventIn(repo, { hook_event_name: 'PostToolUse', tool_name: 'Bash', tool_input });
  expect(await answerHook(event, { as: 'codex' })).toContain('# Module: cart');
});

test('a path through a link to the repository is still routed', async () => {
  const { repo, use } = await conversation(injecting());
  const link = join(temporaryFolder(), 'link');
  symlinkSync(repo.root, link);
  expect(await use('Write', { file_path: join(link, 'cart/new.ts') })).toContain('# Module: cart');
});

test('long docs are shortened to the limit, and say where the rest is', async () => {
  const notes = Array.from({ length: 400 }, (_, n) => `- Coupon ${n} läuft spätestens früh ab.`).join('\n');
  const { start, read } = await conversation({
    '.context/notes/cart.md': notes,
    '.context/notes/project.md': notes,
    ...injecting({}, { budgets: { module: 9000, boot: 9000 } }),
  });
  const [boot, doc] = [await start('startup'), await read('cart/total.ts')];
  expect(boot).toContain('# DELTA_CONTEXT');
  expect(doc).toContain('all of it is in .context/modules/cart.md');
  expect(doc.length).toBeGreaterThan(8000);
  expect(Math.max(Buffer.byteLength(boot), Buffer.byteLength(doc))).toBeLessThanOrEqual(10_000);
});

test('after an unseen commit the doc is marked as stale, and a refresh starts', async () => {
  const { repo, read } = await conversation(injecting());
  repo.commit({ 'money/floor.ts': 'export const floorCents = 1;\n' });
  expect(await read('cart/total.ts')).toMatch(/^What follows may be stale[\s\S]*# Module: cart/);
  await caughtUp(repo);
  expect(await read('money/round.ts')).toMatch(/^`money[\s\S]*floorCents/);
});

test('the installed command answers one of many concurrent calls, and survives bad input', async () => {
  const repo = createRepo({ ...SHOP, ...injecting() });
  repo.ctxd('agents', 'install', 'claude');
  repo.ctxd('build');
  const { command } = JSON.parse(repo.read('.claude/settings.json')).hooks.PreToolUse[0].hooks[0];
  const input = eventIn(repo, reading(repo, 'cart/total.ts'));
  const calls = Array.from({ length: 6 }, () => {
    const call = promisify(execFile)('sh', ['-c', command], {
      env: { ...process.env, CLAUDE_PROJECT_DIR: repo.root },
    });
    call.child.stdin.end(input);
    return call;
  });
  const answers = (await Promise.all(calls)).filter(({ stdout }) => stdout);
  expect(answers.map(({ stdout }) => JSON.parse(stdout))).toEqual([
    {
      hookSpecificOutput: {
        hookEventName: 'PreToolUse',
        additionalContext: expect.stringContaining('# Module: cart'),
      },
    },
  ]);
  for (const bad of ['{"cut', '[]', '{"hook_event_name":"PreToolUse"}']) {
    expect(repo.tryCtxd(['hook', 'v1', 'claude'], { input: bad })).toEqual({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/^ctxd: No context was added: .*\n$/),
    });
  }
});

test('a hook gives up on a git that hangs, and one that fails costs only the answer', async () => {
  const { repo } = await conversation({});
  const input = eventIn(repo, { hook_event_name: 'PostToolUse', tool_name: 'Edit' });
  const gaveUp = (cause: string) => ({ status: 0, stdout: '', stderr: expect.stringContaining(cause) });
  // `git status` waits for this monitor, which lasts until the hook's process is gone.
  repo.write({ '.git/monitor': '#!/bin/sh\nwhile echo waiting >&2; do sleep 0.1; done\n' });
  chmodSync(join(repo.root, '.git/monitor'), 0o755);
  repo.git('config', 'core.fsmonitor', '.git/monitor');
  expect(repo.tryCtxd(['hook', 'v1', 'claude'], { input })).toEqual(gaveUp('more than 8 seconds'));
  repo.git('config', '--unset', 'core.fsmonitor');
  repo.write({ '.git/index': 'cut short' });
  expect(repo.tryCtxd(['hook', 'v1', 'claude'], { input })).toEqual(gaveUp('git status failed'));
});

test("in a teammate's clone the command uses the ctxd on PATH, and is silent without one", () => {
  const repo = createRepo(SHOP);
  const run = (env: object) =>
    repo.run('sh', ['-c', renderHookCommand('claude')], {
      input: 'x',
      env: { CLAUDE_PROJECT_DIR: repo.root, ...env },
    });
  expect(run({ PATH: barePath(repo) })).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(run({ PATH: barePath(repo, { ctxd: 'exit 2' }) }).status).toBe(0);
  expect(run(withPath(barePath(repo, { ctxd: CTXD_SCRIPT }))).stderr).toContain('not a JSON object');
  repo.write({ 'node_modules/.bin/ctxd': '#!/bin/sh\necho "$@"\n' });
  chmodSync(join(repo.root, 'node_modules/.bin/ctxd'), 0o755);
  const CLAUDE_PROJECT_DIR = join(repo.root, 'cart');
  expect(run({ PATH: barePath(repo), CLAUDE_PROJECT_DIR }).stdout).toBe('hook v1 claude\n');
});
