import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { npmPackage, PROFILE, profileWith, SHOP, scannable } from './support.ts';

const CURATED = `{
\t// Ours.
\t"zebra": true,
\t"modules": [
\t\t{ "pathRegex": "apps[\\\\\\\\/]api[\\\\\\\\/]", "name": "Orders", "kind": "library", "description": "Café" }
\t],
\t"framework": { "name": "In-house" },
\t"testing": { "frameworks": ["Vitest 3"], "commands": { "quick": "make quick" } },
\t"messaging": { "broker": "NATS" },
\t"databases": { "main": "PostgreSQL" }
}
`.replaceAll('\n', '\r\n');

const isSubsequence = (part: string, whole: string) =>
  [...whole].reduce((matched, char) => matched + Number(char === part[matched]), 0) === part.length;

test('only adds to a curated file, in its own layout, and then has nothing to add', async () => {
  const repo = scannable({ ...SHOP, [PROFILE]: `\ufeff${CURATED}`, 'CLAUDE.md': 'Mine\n' });
  const { profile, backup, unchanged, disagreements } = await repo.scan();
  const text = repo.read(PROFILE);
  expect(isSubsequence(`\ufeff${CURATED}`, text)).toBe(true);
  expect(text).not.toMatch(/[^\r]\n|\n /);
  expect(profile.modules?.map(({ name }) => name)).toEqual(['Orders', 'web', 'money']);
  expect(profile.modules?.[0]?.kind).toBe('library');
  expect(profile.testing).toMatchObject({ frameworks: ['Vitest 3', 'playwright'] });
  expect(profile.testing?.commands).toEqual({ quick: 'make quick' });
  expect(unchanged).toEqual(['zebra', 'framework', 'messaging', 'databases']);
  expect(disagreements).toEqual([{ path: 'messaging.broker', kept: 'NATS', found: 'Kafka' }]);
  expect(readFileSync(join(backup ?? '', PROFILE), 'utf8')).toBe(`\ufeff${CURATED}`);
  expect(repo.read('CLAUDE.md')).toBe('Mine\n');

  expect(await repo.scan()).toMatchObject({ changed: [], written: false, backup: undefined });
  expect(repo.read(PROFILE)).toBe(text);
});

test('follows a moved package and a renamed script, and keeps and names a module that is gone', async () => {
  const repo = scannable(SHOP);
  await repo.scan();
  repo.git('mv', 'packages/money', 'packages/cash');
  repo.commit({
    'apps/web': null,
    'package.json': String(SHOP['package.json']).replace('"e2e"', '"test:e2e"'),
  });
  const { profile, stale } = await repo.scan();
  expect(profile.modules?.map(({ name, pathRegex }) => [name, pathRegex.replaceAll('[\\\\/]', '/')])).toEqual(
    [
      ['api', 'apps/api/'],
      ['web', 'apps/web/'],
      ['money', 'packages/cash/'],
    ],
  );
  expect(profile.e2eTesting?.runCommands).toEqual({ all: 'npm run test:e2e' });
  expect(stale.map(({ path }) => path)).toEqual(
    expect.arrayContaining(['modules[1].pathRegex', 'graphConnectors.apiEndpoints.frontend.paths[0]']),
  );
  expect((await repo.scan()).changed).toEqual([]);
});

test('a new package with a taken name is added once', async () => {
  const repo = scannable({
    ...SHOP,
    [PROFILE]: profileWith({ modules: [{ name: 'money', kind: 'library', pathRegex: 'apps/' }] }),
  });
  expect((await repo.scan()).profile.modules?.map(({ name }) => name)).toEqual(['money', 'money-2']);
  expect((await repo.scan()).changed).toEqual([]);
});

test('a version 1 file keeps its sections and gets no modules', async () => {
  const backendServices = { serviceMap: { old: 'services[\\\\/]old' } };
  const repo = scannable({ ...SHOP, [PROFILE]: profileWith({ schemaVersion: 1, backendServices }) });
  const { profile, stale } = await repo.scan();
  expect(profile).toMatchObject({ schemaVersion: 1, backendServices });
  expect(profile.modules).toBeUndefined();
  expect(stale.map(({ path }) => path)).toEqual(['backendServices.serviceMap.old']);
});

test('never writes to a file that is broken, newer or foreign', async () => {
  const repo = scannable({ 'package.json': npmPackage('a') });
  for (const [text, reason] of [
    ['{"schemaVersion": 2, "project": {', 'not valid JSON'],
    [profileWith({ modules: {} }), 'modules must be an array'],
    [profileWith({ schemaVersion: 3 }), 'upgrade ctxd'],
    ['{"schemaVersion": 2, "project": {"name": "a"}, "project": {"name": "b"}}', 'twice'],
    ['{"site": "x"}', 'not a project profile'],
    ['{"project":{"name":"site","owner":"ops"},"api":{"baseUrl":"/v1"}}', 'not a project profile'],
  ] as const) {
    repo.write({ [PROFILE]: text });
    await expect(repo.scan()).rejects.toThrow(reason);
    expect(repo.read(PROFILE)).toBe(text);
  }
  expect(repo.exists('CLAUDE.md')).toBe(false);
});

test('writes connections and tasks only on request, and each once', async () => {
  const repo = scannable({ ...SHOP, 'docs/project-reference/code-review-rules.md': '# Rules\n## Naming\n' });
  await repo.scan({ dryRun: true, connections: true, tasks: true });
  expect(repo.git('status', '--porcelain')).toBe('');

  const first = await repo.scan();
  expect(first.proposals).toMatchObject([{ rule: { name: 'topics' }, edges: 1 }]);
  expect(first.profile.graphConnectors?.implicitConnections).toBeUndefined();
  expect(first.profile.referenceDocs).toMatchObject([
    { filename: 'code-review-rules.md', sections: ['Naming'] },
  ]);
  expect(repo.read('CLAUDE.md')).toContain('# shop');
  expect(repo.exists('tasks')).toBe(false);

  const second = await repo.scan({ connections: true, tasks: true });
  expect(second.profile.graphConnectors?.implicitConnections).toHaveLength(1);
  expect(second.tasks.map(({ path }) => path.replace('docs/project-reference/', ''))).toEqual([
    'project-structure-reference.md',
    'backend-patterns-reference.md',
    'frontend-patterns-reference.md',
    'e2e-test-reference.md',
    'scss-styling-guide.md',
    'design-system/README.md',
  ]);
  repo.commit();
  expect(await repo.scan({ connections: true, tasks: true })).toMatchObject({
    changed: [],
    tasks: [],
    stale: [],
  });
});

test("a folder's regex that comes to match another folder is named, and kept", async () => {
  const repo = scannable({
    'api/package.json': npmPackage('api', ['express']),
    'api/server.js': "import express from 'express';\nexpress().listen(1);\n",
    'web/package.json': npmPackage('web', ['react']),
    'web/index.html': '<div></div>\n',
    'web/src/App.jsx': "import 'react';\n",
  });
  const first = await repo.scan();
  expect(first.stale).toEqual([]);
  repo.commit({ 'web/src/api/client.js': 'export const get = 1;\n' });
  const { stale, profile } = await repo.scan();
  expect(profile.contextGroups).toEqual(first.profile.contextGroups);
  expect(stale).toMatchObject([
    { code: 'profile-overlap', path: 'modules[0].pathRegex' },
    { code: 'profile-overlap', path: expect.stringMatching(/^contextGroups/) },
  ]);
  expect(repo.ctxd('project', 'validate')).toContain('also matches web/src/api/client.js');
  for (const lead of ['^', '.*']) {
    repo.write({ [PROFILE]: JSON.stringify(profile).replaceAll('"api[', `"${lead}api[`) });
    expect((await repo.scan()).stale).toEqual([]);
  }
});
