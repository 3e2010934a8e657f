import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeAtomically } from '../../core/base/files/write.ts';
import { temporaryFolder } from '../support/repo.ts';

// Only Windows refuses to rename an open file, so its refusal is imitated.
vi.mock('node:fs', async (load) => {
  const fs = await load();
  return { ...fs, renameSync: vi.fn(fs.renameSync) };
});

function refuse(platform: string, code: string, times: number) {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => {
    Object.defineProperty(process, 'platform', { value: real });
    renameSync.mockReset();
  });
  for (let count = 0; count < times; count++) {
    renameSync.mockImplementationOnce(() => {
      throw Object.assign(new Error(code), { code });
    });
  }
  return join(temporaryFolder(), 'doc.md');
}

test.each(['EPERM', 'EBUSY', 'EACCES'])('on Windows a rename is tried again after %s', (code) => {
  const path = refuse('win32', code, 3);
  writeAtomically(path, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
});

test.each([
  ['win32', 'EPERM', 100],
  ['win32', 'ENOENT', 1],
  ['linux', 'EPERM', 1],
])('on %s, %s is reported after %i refusals at most', (platform, code, times) => {
  const path = refuse(platform, code, times);
  expect(() => writeAtomically(path, 'new')).toThrow(code);
});
