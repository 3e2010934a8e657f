import { expect, test } from 'vitest';
import { exporting, initializedRepo } from '../../support/hooked.ts';

const MANIFEST = '.context/manifest.json';
const PUSH = ['push', '--quiet', 'origin', 'main'];

test('an invalid manifest blocks with or without a pending refresh, and the named fix clears it', () => {
  const repo = initializedRepo();
  repo.addRemote();
  const expectRefusal = () => {
    const { status, stderr } = repo.tryGit(PUSH);
    expect(status).toBe(1);
    expect(stderr).toMatch(/manifest\.json:\d+ +schemaVersion[\s\S]*`ctxd doctor --fix`[\s\S]*CTXD=0/);
  };
  repo.write({ [MANIFEST]: repo.read(MANIFEST).replace('"schemaVersion": 2', '"schemaVersion": 3') });
  expectRefusal();

  repo.commit(exporting('tax'));
  expect(repo.json('status', '--wait').failure.message).toContain(MANIFEST);
  expectRefusal();
  expect(repo.git('ls-remote', 'origin')).toBe('');
  expect(repo.tryGit(['push', 'origin', 'main:skipped'], { env: { CTXD: '0' } }).status).toBe(0);

  repo.ctxd('doctor', '--fix');
  repo.git(...PUSH);
});

test('a valid hand edit only warns, while a broken config blocks', () => {
  const repo = initializedRepo();
  repo.addRemote();
  repo.write({ '.context/index.md': `${repo.read('.context/index.md')}\nMy own line.\n` });
  expect(repo.tryGit(PUSH)).toMatchObject({ status: 0, stderr: expect.stringContaining('warning') });

  repo.commit({ 'ctxd.config.json': '{\n  "modules": 1\n}' });
  const { status, stderr } = repo.tryGit(PUSH);
  expect([status, stderr.match(/ctxd\.config\.json:2/g)?.length]).toEqual([1, 1]);
});
