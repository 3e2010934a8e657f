import { lstatSync, readFileSync, readlinkSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openRepository } from '../../core/base/git/repository.ts';
import { installHooks, uninstallHooks } from '../../hooks/git/install.ts';
import { writeExecutable } from '../support/hooked.ts';
import { createRepo, type TestRepo } from '../support/repo.ts';

const HOOK = '.git/hooks/pre-push';
const INPUT = 'refs/heads/a 1 refs/heads/a 2\nrefs/heads/$b `c` \\ 3\n';
const RECORD = 'echo "${0##*/} $*" >seen; cat >>seen';

const SHAPES = {
  'ends in exit': `#!/bin/sh\n${RECORD}\nexit 3`,
  'ends in exec': `#!/usr/bin/env bash\n${RECORD}\nexec sh -c 'exit 3'\n`,
  'runs under -eu': `#!/bin/sh -eu\n${RECORD}\n(exit 3)\necho unreached >seen\n`,
  'has no #! line, and bytes that are not UTF-8': Buffer.from(`# caf\xe9\r\n${RECORD}\nexit 3\n`, 'latin1'),
  'is not shell': `#!${process.execPath}
const fs = require('fs');
fs.writeFileSync('seen', 'pre-push ' + process.argv.slice(2).join(' ') + '\\n' + fs.readFileSync(0));
process.exit(3);\n`,
};

/** Runs the hook with a runner that only records, so that no ctxd has to start. */
async function expectBothToRun(repo: TestRepo) {
  const repository = openRepository(repo.root);
  await installHooks(repository);
  const { hooks: again } = await installHooks(repository);
  expect(again.map(({ action }) => action)).toEqual(Array(5).fill('unchanged'));
  repo.write({ '.git/ctxd/hook-v1.sh': 'echo "$*" >gate; cat >>gate' });
  expect(repo.run('sh', ['-c', `${HOOK} origin 'a url'`], { input: INPUT }).status).toBe(3);
  expect(repo.read('gate')).toBe(`pre-push origin a url\n${INPUT}`);
  expect(repo.read('seen')).toBe(`pre-push origin a url\n${INPUT}`);
  await uninstallHooks(repository);
}

test.each(Object.entries(SHAPES))(
  'a hook that %s keeps its arguments, input and status',
  async (_, script) => {
    const repo = createRepo();
    writeExecutable(repo, HOOK, script);
    const listing = repo.run('ls', ['.git/hooks']).stdout;
    await expectBothToRun(repo);
    expect(readFileSync(join(repo.root, HOOK))).toEqual(Buffer.from(script));
    expect(lstatSync(join(repo.root, HOOK)).mode & 0o777).toBe(0o755);
    expect(repo.run('ls', ['.git/hooks']).stdout).toBe(listing);
  },
);

test('a linked hook keeps its name, and its target is never edited', async () => {
  const repo = createRepo();
  writeExecutable(repo, 'scripts/any-hook', SHAPES['ends in exit']);
  symlinkSync('../../scripts/any-hook', join(repo.root, HOOK));
  await expectBothToRun(repo);
  expect(readlinkSync(join(repo.root, HOOK))).toBe('../../scripts/any-hook');
  expect(repo.read('scripts/any-hook')).toBe(SHAPES['ends in exit']);
});

test('a hook that was switched off stays off', async () => {
  const repo = createRepo();
  repo.write({ [HOOK]: '#!/bin/sh\nexit 3\n' });
  await installHooks(openRepository(repo.root));
  expect(repo.run(HOOK, [], { env: { CTXD: '0' } }).status).toBe(0);
  await uninstallHooks(openRepository(repo.root));
  expect(lstatSync(join(repo.root, HOOK)).mode & 0o111).toBe(0);
});

test('lines added to a hook that ctxd created survive the uninstall', async () => {
  const repo = createRepo();
  await installHooks(openRepository(repo.root));
  repo.write({ [HOOK]: `${repo.read(HOOK)}npm test\n` });
  await uninstallHooks(openRepository(repo.root));
  expect(repo.read(HOOK)).toBe('#!/bin/sh\nnpm test\n');
});

test('half a block is refused before any hook is touched', async () => {
  const repo = createRepo();
  writeExecutable(repo, HOOK, '#!/bin/sh\n# >>> ctxd v1: cut short\nnpm test\n');
  await expect(installHooks(openRepository(repo.root))).rejects.toThrow('do not pair up');
  expect(repo.exists('.git/hooks/post-commit')).toBe(false);
});
