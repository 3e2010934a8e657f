import { expect, onTestFinished, test } from 'vitest';
import { examine } from '../../../core/answers/doctor/doctor.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { createRefresher } from '../../../core/publish/refresh/refresh.ts';
import { caughtUp, initializedRepo } from '../../support/hooked.ts';
import { createRepo } from '../../support/repo.ts';
import { stableDocsIn } from '../../support/stable-docs.ts';
import { busRule, npmPackage, PROFILE, profileWith, SHOP, scannable } from './support.ts';

const BUS = {
  'orders/place.ts': "import '../mail/send.ts';\npublish('placed');\n",
  'mail/send.ts': "publish('sent');\n",
  'audit/log.ts': "subscribe('placed');\n",
  'orders/watch.ts': "subscribe('sent');\n",
  [PROFILE]: profileWith({
    project: { name: 'shop', description: 'Sells teapots' },
    modules: [
      { name: 'Audit', kind: 'library', pathRegex: '[\\\\/]audit[\\\\/]', description: 'Keeps the ledger' },
    ],
    contextGroups: [
      { name: 'money', pathRegexes: ['orders[\\\\/]'], fileExtensions: ['.ts'], rules: ['Count in cents'] },
    ],
    testing: { commands: { slow: 'make slow' } },
    graphConnectors: { implicitConnections: [busRule()] },
  }),
};

test('the profile shows in the docs, context, graph and impact', () => {
  const repo = createRepo(BUS);
  repo.ctxd('build');
  expect(repo.read('.claude/compiled/BOOT_CONTEXT.md')).toMatch(/Sells teapots[\s\S]*`make slow`/);
  const audit = repo.read('.context/modules/audit.md');
  expect(audit).toContain('Keeps the ledger');
  expect(audit).toContain('`orders/place.ts:L2` → `audit/log.ts:L1` (MESSAGE_BUS: placed)');
  expect(audit).not.toContain('Count in cents');
  expect(repo.read('.context/modules/orders.md')).toContain('Count in cents');
  expect(repo.ctxd('context', 'orders/place.ts').match(/Count in cents/g)).toHaveLength(1);
  expect(repo.ctxd('context', 'orders/notes.md')).not.toContain('Count in cents');
  expect(repo.json('graph').edges).toContainEqual({
    from: 'orders/place.ts',
    to: 'audit/log.ts',
    kind: 'MESSAGE_BUS',
  });
  expect(repo.json('impact', 'orders/place.ts').dependents).toEqual(['audit/log.ts']);
  expect(repo.json('impact', 'audit/log.ts').direct).toMatchObject([
    { path: 'orders/place.ts', kinds: ['MESSAGE_BUS'] },
  ]);
  // orders imports mail, and mail publishes to orders.
  expect(repo.read('.context/reports/issues.md')).not.toContain('mail');
});

test('a refresh after edits to keys gives the docs of a cold build', async () => {
  const repo = createRepo(BUS);
  const refresher = createRefresher(openRepository(repo.root));
  onTestFinished(refresher.close);
  await refresher.refresh({ kind: 'build' });
  for (const edit of [{ 'audit/log.ts': "\nsubscribe('sent');\n" }, { 'mail/send.ts': '' }]) {
    repo.commit(edit);
    await refresher.refresh({ kind: 'update' });
    const cold = repo.clone();
    const fresh = createRefresher(openRepository(cold.root));
    await fresh.refresh({ kind: 'build' }).finally(fresh.close);
    expect(stableDocsIn(repo.root)).toEqual(stableDocsIn(cold.root));
  }
  expect(repo.read('.context/modules/audit.md')).not.toContain('Connections');
});

test('a runaway regex is stopped and named, and the other rules go on', async () => {
  const slow = busRule({ name: 'slow', source: { contentPattern: '(a+)+$' } });
  const long = 'a'.repeat(60);
  const repo = scannable({
    ...BUS,
    [`orders/${long}.ts`]: `// ${long}!\n`,
    [PROFILE]: profileWith({
      contextGroups: [{ name: 'g', pathRegexes: ['(a+)+b$'], rules: ['x'] }],
      graphConnectors: { implicitConnections: [slow, busRule()] },
    }),
  });
  const refresher = createRefresher(openRepository(repo.root));
  onTestFinished(refresher.close);
  expect((await refresher.refresh({ kind: 'build' })).warnings).toEqual([
    expect.stringContaining(
      `source.contentPattern (/(a+)+$/ of "slow") backtracks without end on orders/${long}.ts`,
    ),
    expect.stringContaining('contextGroups[0].pathRegexes[0] (/(a+)+b$/) backtracks'),
  ]);
  expect(repo.read('.context/modules/audit.md')).toContain('MESSAGE_BUS');
  const { problems } = await examine(openRepository(repo.root));
  expect(problems.filter(({ code }) => code === 'profile-runaway-regex')).toHaveLength(2);
  await expect(repo.scan()).rejects.toThrow('backtracks without end');
});

test('the daemon outlives a runaway regex, and its log names it', async () => {
  const repo = initializedRepo();
  const slow = busRule({ name: 'slow', source: { contentPattern: '(a+)+$' } });
  repo.commit({
    'src/long.ts': `// ${'a'.repeat(60)}!\n`,
    [PROFILE]: profileWith({ graphConnectors: { implicitConnections: [slow] } }),
  });
  await caughtUp(repo);
  await expect.poll(() => repo.ctxd('daemon', 'logs')).toContain('backtracks without end on src/long.ts');
  expect(repo.json('status')).toMatchObject({ fresh: true, daemon: { running: true } });
});

test('doctor warns when a package comes or goes, fails a broken profile and ignores a foreign file', async () => {
  const repo = scannable(SHOP);
  const found = async () => {
    const { problems } = await examine(openRepository(repo.root), { rev: 'HEAD' });
    return problems
      .filter(({ file }) => file === PROFILE)
      .map(({ severity, message }) => `${severity}: ${message}`);
  };
  await repo.scan();
  repo.commit();
  expect(await found()).toEqual([]);
  repo.commit({
    'packages/money': null,
    'apps/api/jobs/package.json': npmPackage('jobs'),
    'apps/api/jobs/a.ts': '',
  });
  expect(await found()).toEqual([
    'warning: modules lacks the package in apps/api/jobs/, so the profile is behind',
    ...[/^warning: modules\[2\].*behind on "money"/, /^warning: contextGroups.*matches no file/].map((text) =>
      expect.stringMatching(text),
    ),
  ]);
  repo.commit({ [PROFILE]: profileWith({ project: {} }) });
  expect(await found()).toEqual(['error: project.name is missing']);
  repo.commit({ [PROFILE]: '{"site": "x"}' });
  expect(await found()).toEqual([]);
});

test("another tool's file blocks nothing however large it is, while a profile has a size limit", () => {
  const filler = 'x'.repeat(1024 * 1024);
  const repo = createRepo({
    'src/a.ts': 'export const a = 1;\n',
    [PROFILE]: JSON.stringify({ site: filler }),
  });
  for (const args of [['build'], ['doctor'], ['context', 'src/a.ts']])
    expect(repo.tryCtxd(args), args[0]).toMatchObject({ status: 0 });
  expect(repo.tryCtxd(['doctor', '--rev', 'HEAD']).stdout).not.toContain(PROFILE);
  expect(repo.json('status')).toMatchObject({ fresh: true });

  repo.commit({ [PROFILE]: profileWith({ _note: filler }) });
  expect(repo.tryCtxd(['build'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('larger than the limit'),
  });
});

test('the commands, from a subfolder', () => {
  const repo = createRepo(SHOP);
  const run = (...args: string[]) => repo.tryCtxd(['project', ...args], { cwd: 'apps/api' });
  expect(run('validate')).toMatchObject({ status: 1, stdout: expect.stringContaining('does not exist') });
  expect(run('scan').stdout).toContain(`Created ${PROFILE}`);
  expect(run('validate')).toMatchObject({ status: 0, stdout: `${PROFILE} is valid.\n` });
  expect(run('describe', 'modules').stdout).toMatch(/pathRegex\* +regex/);
  expect(JSON.parse(run('describe', '--json').stdout).required).toEqual(['framework', 'designSystem']);
});
