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

export const test = (name: string, body: () => Promise<void>) =>
  base(name, async ({ skip }) => {
    if (!executablePath) {
      const reason = 'There is no Chromium: install it, or set CTXD_TEST_CHROMIUM.';
      if (process.env.CTXD_REQUIRE_SERVICES === '1') throw new Error(reason);
      skip(reason);
    }
    browser ??= await chromium.launch({ executablePath });
    await body();
  });

export const ONE_TASK = {
  ...stored(1, { ...BRIEFING, assignedProject: '.', createdAt: '2025-03-01T09:30:00' }),
  ...registry(2, [1]),
};

export async function opened(files: Files, options: BrowserContextOptions = {}) {
  const serving = await served(files);
  const page = await browser.newPage(options);
  onTestFinished(() => page.close());
  page.setDefaultTimeout(90_000);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('request', (request) => request.url().startsWith(serving.url) || faults.push(request.url()));
  await page.goto(serving.url);
  await page.locator('.module').first().waitFor();
  const shows = (selector: string) => expect.poll(() => page.locator(selector).innerText());
  const follow = (place: string, name: string | RegExp) =>
    page.locator(place).getByRole('link', { name, exact: true }).first().click();
  return { ...serving, page, faults, shows, follow };
}
