import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { pickLaunch } from '../../hooks/agents/install/agents.ts';
import { builtShop } from '../support/agent-project.ts';
import { connectTo } from '../support/mcp.ts';
import { CLI } from '../support/repo.ts';

test("the project's own copy starts from a subfolder, and lists under 5 KB of tools", async () => {
  const { repo, opened } = await builtShop({ '.gitignore': 'node_modules\n' });
  mkdirSync(join(repo.root, 'node_modules/ctxd'), { recursive: true });
  symlinkSync(dirname(CLI), join(repo.root, 'node_modules/ctxd/dist'));
  symlinkSync(join(CLI, '../../package.json'), join(repo.root, 'node_modules/ctxd/package.json'));
  const launch = pickLaunch(opened);
  expect(launch.command).toBe('node');
  const { client, call } = await connectTo({ ...launch, cwd: join(repo.root, 'cart') });
  const { tools } = await client.listTools();
  expect(tools.map(({ name }) => name).sort()).toEqual(['check', 'context', 'find', 'refs', 'show']);
  expect(Buffer.byteLength(JSON.stringify(tools))).toBeLessThan(5000);
  repo.write({ 'money/round.ts': 'export const other = 1;\n' });
  expect((await call('check')).text).toContain('cart/total.ts');
});
