import { expect } from 'vitest';
import { registry, stored } from '../../knowledge/tasks/project.ts';
import { ONE_TASK, opened, test } from './browser.ts';

test('the page follows the repository without a reload, and loads nothing from elsewhere', async () => {
  const { repo, server, page, faults, shows } = await opened(ONE_TASK);
  await shows('#doctor').toMatch(/AGENTS\.md\s+error\s+is missing/);
  repo.ctxd('doctor', '--fix');
  await shows('#doctor').toContain('No problems');
  await shows('#status').toContain('Fresh');
  const manifest = repo.read('.context/manifest.json');
  repo.write({ '.context/manifest.json': '{' });
  await shows('#status').toMatch(/error\s+See why\s+\.context\/manifest\.json/);
  repo.write({ '.context/manifest.json': manifest });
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
    for (let presses = 0; presses < 60 && (await focused()) !== id; presses++) await keyboard.press('Tab');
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
  const planted = page.locator(':is(main, dialog) :is(img, b, a:not([href^="#"]))');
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

test('a task is neither lost nor changed behind your back', async () => {
  const checklist = ['Test', 'Test on Bun'];
  const others = Array.from({ length: 20 }, (_, at) => at + 2);
  const { repo, server, page, shows } = await opened({
    ...stored(1, { checklist, how: 'Read *the* [guide](https://example.test/a_b_c) and `money/round.ts`.' }),
    ...Object.assign({}, ...others.map((id) => stored(id))),
    ...registry(22, [1, ...others]),
  });
  const input = page.locator('#add-title');
  await input.fill('x'.repeat(120));
  await input.press('Enter');
  await shows('#toast').toContain('under 100 characters');
  expect(await input.inputValue()).toHaveLength(120);

  await page.locator('#item-1-0').waitFor();
  server.child.kill('SIGSTOP');
  try {
    await shows('#connection').toBe('Disconnected');
    await input.fill('Survive a pause');
    await input.press('Enter');
    await input.press('Enter');
    expect(await input.inputValue()).toBe('Survive a pause');
    await page.locator('#item-1-0').click();
    repo.write(stored(1, { ...repo.task(1), checklist: ['Test on Bun'] }));
  } finally {
    server.child.kill('SIGCONT');
  }
  await shows('#toast').toContain('"Test" is no longer item 1');
  expect(repo.task(1).checklist).toEqual(['Test on Bun']);
  await shows('#tasks-count').toBe('22 open');
  expect(await input.inputValue()).toBe('');
  await input.fill('Land in sight');
  await input.press('Enter');
  const isInSight = (row) => {
    const { left, top } = row.getBoundingClientRect();
    return row.contains(document.elementFromPoint(left + 12, top + 8));
  };
  await expect.poll(() => page.locator('#task-23').evaluate(isInSight)).toBe(true);

  await page.setViewportSize({ width: 800, height: 600 });
  await page.locator('#task-1').click();
  await shows('#drawer-body em').toBe('the');
  const guide = page.getByRole('link', { name: 'guide' });
  expect(await guide.getAttribute('href')).toBe('https://example.test/a_b_c');
  server.child.kill();
  await shows('#connection').toBe('Disconnected');
  await page.locator('#briefing-1-0').click();
  await shows('#toast').toContain('does not answer');
  expect(await page.locator('#toast').evaluate(isInSight)).toBe(true);
});
