import { readOwnFile } from '../../base/files/versioned.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import type { AnswerCache } from './jobs/job.ts';
import { storePath } from './revision.ts';

/** A file per answer, so that damage to one costs one request. */
export function localAnswers(repo: Repository): AnswerCache {
  const answerPath = (key: string): string => storePath(repo, 'answers', `${key}.json`);
  return {
    get: async (key) => readOwnFile(answerPath(key), 1)?.answer,
    put: async (key, answer) => writeAtomically(answerPath(key), JSON.stringify({ version: 1, answer })),
  };
}
