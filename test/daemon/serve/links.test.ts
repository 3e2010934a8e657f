import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test as plainTest } from 'vitest';
import { temporaryFolder } from '../../support/repo.ts';
import { opened, test } from './browser.ts';
import { served } from './served.ts';

const SHOP = {
  'tax/rate.ts': `${'\n'.repeat(150)}export const base = () => 1;\nexport function findRate(land: string) {\n  return base() + land.length;\n}\n`,
  'web/app.ts': `import express from 'express';
import { findRate } from '../tax/rate.ts';
const app = express();
export function showRate() {
  return findRate('de');
}
app.get('/rate', showRate);
app.post('/orders', () => {});
`,
};

test('paths, symbols and modules open, and the URL keeps what is open', async () => {
  const { repo, page, faults, shows, follow } = await opened({
    ...SHOP,
    '.context/notes/web.md': `${'A line.\n\n'.repeat(60)}See \`nothingOfThisName\`.\n`,
  });
  await page.setViewportSize({ width: 1280, height: 500 });
  await page.locator('#module-web').hover();
  const caption = await page.locator('#map-caption').boundingBox();
  expect(caption.y + caption.height).toBeLessThanOrEqual(500);

  await page.locator('#module-web').click();
  await shows('#drawer-body').toContain('nothingOfThisName');
  await page.keyboard.press('Space');
  await expect.poll(() => page.locator('#drawer-body').evaluate((body) => body.scrollTop)).toBeGreaterThan(0);
  await follow('#drawer', 'tax');
  await shows('#drawer-title').toBe('tax');
  await follow('#drawer', 'tax/rate.ts:L152-154');
  await shows('#source .here').toContain('function findRate');
  await shows('#drawer nav').toMatch(/Callers 1\s+showRate\s+web\/app\.ts:5\s+Callees 1\s+base/);
  expect((await page.locator('#source .here').boundingBox()).y).toBeLessThan(480);
  expect(await page.locator('#editor').getAttribute('href')).toBe(
    `vscode://file${repo.root}/tax/rate.ts:152`,
  );
  await follow('#drawer nav', /^showRate/);
  await shows('#source .here').toContain("findRate('de')");

  await page.locator('#search').fill('findRate');
  await shows('#results').toContain('tax/rate.ts');
  await page.reload();
  await shows('#source .here').toContain("findRate('de')");
  await shows('#results').toContain('tax/rate.ts');
  await page.locator('#search').press('Escape');
  await page.locator('#results-card').waitFor({ state: 'hidden' });
  for (let steps = 0; steps < 5; steps++) await page.goBack();
  await shows('#drawer-title').toBe('web');
  await page.locator('#drawer').getByRole('link', { name: 'tax', exact: true }).waitFor();
  expect(await page.getByRole('link', { name: 'nothingOfThisName' }).count()).toBe(0);
  expect(faults).toEqual([]);
});

test('the check and the routes follow the files as saved', async () => {
  const { repo, page, faults, shows, follow } = await opened(SHOP);
  await shows('#check').toContain('Nothing has changed');
  await page.locator('#routes-filter').fill('get');
  await shows('#routes-count').toBe('1 of 2 routes');
  await follow('#routes', /\/rate/);
  await shows('#source .here').toContain('function showRate');

  repo.write({
    'tax/rate.ts': SHOP['tax/rate.ts'].replace('land: string', 'land: string, year: number'),
    'web/app.ts': `${SHOP['web/app.ts']}app.get('/health', () => {});\n`,
  });
  await shows('#check-count').toBe('1 error');
  await shows('#routes').toContain('/health');
  await shows('#source').toContain('/health');
  await page.keyboard.press('Escape');
  await follow('#check', 'web/app.ts:5');
  await shows('#source .here').toContain("findRate('de')");
  expect(faults).toEqual([]);
});

plainTest('only what ctxd indexes is served', async () => {
  const { repo, send } = await served(
    {
      ...SHOP,
      '.gitignore': '.env\n',
      '.ctxdignore': 'private/\n',
      'private/a.ts': 'hidden',
      'tax/lands/de.ts': '',
    },
    { editor: '/opt/bin/cursor --wait' },
  );
  repo.write({ '.env': 'hidden', 'web/new.ts': 'export const base = 2;\n' });
  symlinkSync('.env', join(repo.root, 'link.ts'));
  const open = (at: string) => send(`/page/open?at=${encodeURIComponent(at)}`);
  for (const at of [
    '.env',
    '.env:1',
    'private/a.ts',
    'private/',
    'link.ts',
    '.git/config',
    '../outside.ts:1',
    '',
  ]) {
    const { status, json } = await open(at);
    expect([at, status, Object.keys(json)]).toEqual([at, 400, expect.arrayContaining(['error'])]);
  }
  expect((await open('web/new.ts')).json).toMatchObject({
    file: { text: 'export const base = 2;\n' },
    editor: `cursor://file${repo.root}/web/new.ts:1`,
  });
  const listPaths = async (at: string) => (await open(at)).json.lists[0].stops.map(({ path }) => path);
  expect(await listPaths('base')).toEqual(['tax/rate.ts', 'web/new.ts']);
  expect(await listPaths('web/')).toEqual(['web/app.ts', 'web/new.ts']);
  expect(await listPaths('lands/')).toEqual(['tax/lands/de.ts']);
  const texts = ['.env', 'private/a.ts', 'web', 'web/', 'web/app.ts:L4-6', 'findRate', 'unknown'];
  expect((await send('/page/mentions', { texts })).json).toEqual({
    modules: ['web'],
    places: ['web/', 'web/app.ts:L4-6', 'findRate'],
  });
});

plainTest('opening a symbol runs no blame, and the editor is looked up once', async () => {
  const trace = join(temporaryFolder(), 'trace');
  const { send } = await served(SHOP, { env: { GIT_TRACE: trace } });
  for (const _ of [1, 2]) expect((await send('/page/open?at=findRate')).json.lists[0].stops).not.toEqual([]);
  expect(readFileSync(trace, 'utf8').match(/\bblame\b|core\.editor/g)).toEqual(['core.editor']);
});

test('the routes name a framework that is not read, even where there is no route to list', async () => {
  const { repo, page, faults, shows } = await opened({ 'src/router.rs': 'use axum::Router;\n' });
  const notice = 'This list is incomplete: ctxd does not read axum (see src/router.rs).';
  await expect.poll(() => page.locator('#routes-notice').isVisible()).toBe(true);
  await shows('#routes-notice').toBe(notice);
  await shows('#routes').toBe('');
  expect(await page.locator('#routes-filter').isVisible()).toBe(false);

  repo.write(SHOP);
  await shows('#routes-count').toBe('2 routes');
  await shows('#routes-notice').toBe(notice);

  // A framework for models takes nothing from the routes.
  repo.write({ 'src/router.rs': 'diesel::table! {\n}\n' });
  await expect.poll(() => page.locator('#routes-notice').isVisible()).toBe(false);
  expect(await page.locator('#routes-filter').isVisible()).toBe(true);
  expect(faults).toEqual([]);
});
