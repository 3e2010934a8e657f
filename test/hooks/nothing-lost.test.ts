import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { initializedRepo } from '../support/hooked.ts';

const END = '<!-- ctxd:end -->';

test.each(['build', 'init', 'mode inject', 'uninstall'])(
  '%s keeps lines from inside the block of AGENTS.md',
  (command) => {
    const repo = initializedRepo({ 'AGENTS.md': '# Ours\n' });
    const mine = '4. Never touch billing.\n\n```sh\nmake\n```';
    repo.write({ 'AGENTS.md': repo.read('AGENTS.md').replace(END, `${mine}\n${END}`) });
    expect(repo.ctxd(...command.split(' '))).toContain("4 lines of yours inside ctxd's block");
    expect(repo.read('AGENTS.md').split(END).at(-1)).toContain(`\n${mine}\n`);
  },
);

test("a formatter's changes to the block are not taken for a person's lines", () => {
  const repo = initializedRepo();
  const text = repo.read('AGENTS.md');
  repo.write({ 'AGENTS.md': text.replace(/^\d\./gm, '1.').replace(', or route', ',\n   or route') });
  repo.ctxd('build');
  expect(repo.read('AGENTS.md')).toBe(text);
});

test.each(['init', 'uninstall'])(
  "%s backs up a hook that has a person's line inside the block",
  (command) => {
    const repo = initializedRepo();
    const edited = repo.read('.git/hooks/pre-push').replace('# <<< ctxd', 'make lint\n# <<< ctxd');
    repo.write({ '.git/hooks/pre-push': edited });
    const folder = /in hooks\/pre-push had been edited\. Your version is in (.*)\.$/m.exec(
      repo.ctxd(command),
    )?.[1];
    expect(readFileSync(join(`${folder}`, 'hooks/pre-push'), 'utf8')).toBe(edited);
  },
);

test('uninstall removes the rest, and names the files whose markers do not pair up', () => {
  const repo = initializedRepo();
  const broken = {
    'AGENTS.md': repo.read('AGENTS.md').replace(END, ''),
    '.git/hooks/post-merge': repo.read('.git/hooks/post-merge').replace('# <<< ctxd', ''),
  };
  repo.write(broken);
  expect(repo.tryCtxd(['uninstall'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/post-merge[\s\S]*AGENTS\.md/),
  });
  expect(repo.exists('.git/hooks/pre-push')).toBe(false);
  for (const [path, text] of Object.entries(broken)) expect(repo.read(path)).toBe(text);
});
