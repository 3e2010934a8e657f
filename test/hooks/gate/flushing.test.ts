import { expect, test } from 'vitest';
import {
  commitUnhooked,
  configured,
  exporting,
  initializedRepo,
  logOf,
  PATIENT,
  startedDaemon,
  stateOf,
} from '../../support/hooked.ts';

const PUSH = ['push', '--quiet', 'origin', 'main'];

test('commit and push at once: the gate flushes through the daemon, or by itself', () => {
  const repo = initializedRepo(configured(PATIENT));
  repo.addRemote();
  const pushesFresh = (head: string) => {
    expect(repo.tryGit(PUSH)).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(stateOf(repo).commit).toBe(head);
  };
  pushesFresh(commitUnhooked(repo, exporting('unseen')));
  expect(logOf(repo)).toEqual([]);
  pushesFresh(repo.commit(exporting('racing')));

  const pid = startedDaemon(repo);
  pushesFresh(repo.commit(exporting('running')));
  process.kill(pid, 'SIGSTOP');
  try {
    pushesFresh(repo.commit(exporting('suspended')));
  } finally {
    process.kill(pid, 'SIGCONT');
  }
});

test('a context that `git clean` removed is built again', () => {
  const repo = initializedRepo();
  repo.addRemote();
  repo.git('clean', '-dfx');
  repo.git(...PUSH);
  expect(repo.exists('.context/manifest.json')).toBe(true);
});
