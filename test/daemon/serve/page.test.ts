import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { afterAll, test as base, expect, onTestFinished } from 'vitest';
import { BRIEFING, registry, stored } from '../../knowledge/tasks/project.ts';
import type { Files } from '../../support/repo.ts';
import { served } from './served.ts';

const executablePath = [
  process.env.CTXD_TEST_CHROMIUM,
  ...['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)),
  ),
].find((path) => path && existsSync(path));

let browser: Browser | undefined;
afterAll(() => browser?.close());

const test = (name: string, body: () => Promise<void>) =>
  base(name, async ({ skip }) => {
    if (!executablePath) {
      const reason = 'There is no Chromium: install it, or set CTXD_TEST_CHROMIUM.';
      if (process.env.CTXD_REQUIRE_SERVICES === '1') throw new Error(reason);
      skip(reason);
    }
    browser ??= await chromium.launch({ executablePath });
    await body();
  });

const ONE_TASK = {
  ...stored(1, { ...BRIEFING, assignedProject: '.', createdAt: '2025-03-01T09:30:00' }),
  ...registry(2, [1]),
};

async function opened(files: Files, options: BrowserContextOptions = {}) {
  const serving = await served(files);
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(serving.url) || faults.push(request.url()));
  await page.goto(serving.url);
  await page.locator('.module').first().waitFor();
  const shows = (selector: string) => expect.poll(() => page.locator(selector).innerText());
  return { ...serving, page, faults, shows };
}

test('the page follows the repository without a reload, and loads nothing from elsewhere', async () => {
  const { repo, server, page, faults, shows } = await opened(ONE_TASK);
  await shows('#status').toContain('Fresh');
  await shows('#doctor').toMatch(/AGENTS\.md\s+error\s+is missing/);
  repo.ctxd('doctor', '--fix');
  await shows('#doctor').toContain('No problems');
  expect(await page.locator('#map path').count()).toBe(1);

  repo.commit({ 'money/tax.ts': 'export const taxRate = 1;\n' });
  repo.write({ '.git/ctxd/queue/1.post-commit': 'v1 \n' });
  await shows('#status').toMatch(/Stale[\s\S]*1 job\s+AGENTS\.md, money\/tax\.ts/);
  await page.getByRole('button', { name: 'Refresh now' }).click();
  await shows('#delta').toContain('money/tax.ts');
  await shows('#status').toMatch(/Fresh[\s\S]*Empty/);
  await shows('#module-money .count').toBe('2');

  repo.ctxd('task', 'check', '1', '2');
  await shows('#tasks').toMatch(/in progress\s+1\/3/);
  repo.write(registry(1, [1]));
  await shows('#doctor').toContain('nextId is 1');
  expect(faults).toEqual([]);
  server.child.kill();
  await shows('#connection').toBe('Disconnected');
});

test('the map, search and tasks work by keyboard alone', async () => {
  const { repo, page, faults, shows } = await opened(ONE_TASK);
  const { keyboard } = page;
  const focused = () => page.evaluate(() => document.activeElement.id);
  const tabTo = async (id: string) => {
    for (let presses = 0; presses < 30 && (await focused()) !== id; presses++) await keyboard.press('Tab');
    expect(await focused()).toBe(id);
  };
  await tabTo('module-cart');
  await keyboard.press('ArrowDown');
  await keyboard.press('Enter');
  await shows('#drawer').toMatch(/money[\s\S]*roundToCents/);
  await keyboard.press('Escape');
  await expect.poll(focused).toBe('module-money');

  await keyboard.press('Enter');
  await page.locator('#task-1').focus();
  await expect.poll(() => page.locator('#drawer').isVisible()).toBe(false);
  await tabTo('item-1-0');
  await keyboard.press('Space');
  await shows('#tasks').toContain('1/3');
  expect(await focused()).toBe('item-1-0');
  for (const key of ['Tab', 'Space', 'Tab', 'Space']) await keyboard.press(key);
  await expect.poll(() => repo.task(1).status).toBe('completed');

  await tabTo('add-title');
  await keyboard.type('Support a/b tests\n');
  await shows('#tasks').toContain('#2 Support a/b tests');
  await tabTo('add-priority');
  await keyboard.type('/whole cents\n');
  await shows('#results').toMatch(/^money\/round\.ts/);
  expect(faults).toEqual([]);
});

test('repository text stays text', async () => {
  const markup = '<img src=x onerror=alert(1)><b id=planted>bold</b>';
  const { repo, page, faults, shows } = await opened({
    ...stored(1, { title: markup, how: markup, checklist: [markup], files: [markup] }),
    ...registry(2, [1]),
    '.context/notes/money.md': `${markup} [link](javascript:alert(1))\n`,
    '.context/notes/<img src=x>.md': 'A note for no module.\n',
  });
  repo.commit({ 'money/<img src=x>.ts': 'export const plantedName = 1;\n' }, markup);
  await page.getByRole('button', { name: 'Refresh now' }).click();
  await page.locator('#search').fill('plantedName');
  for (const place of ['#tasks', '#delta', '#doctor', '#results']) await shows(place).toContain('<img src=x');
  const planted = page.locator(':is(main, dialog) :is(img, a, b)');
  for (const opener of ['#task-1', '#module-money']) {
    await page.locator(opener).click();
    await shows('#drawer-body').toContain(markup);
    expect(await planted.count()).toBe(0);
  }
  expect(faults).toEqual([]);
});

test('it follows the colour scheme, and fits a phone', async () => {
  const long = stored(1, { title: 'x'.repeat(99), checklist: ['y'.repeat(300)] });
  const { page } = await opened({ ...ONE_TASK, ...long }, { viewport: { width: 320, height: 640 } });
  await page.locator('#task-1').waitFor();
  const ground = async (colorScheme: 'light' | 'dark') => {
    await page.emulateMedia({ colorScheme });
    return Number(
      (await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).match(/\d+/)[0],
    );
  };
  expect(await ground('light')).toBeGreaterThan(200);
  expect(await ground('dark')).toBeLessThan(50);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
