import { readOwnFile } from '../../base/files/versioned.ts';
import { writeAtomically } from '../../base/files/write.ts';
import type { Repository } from '../../base/git/repository.ts';
import { AGENT, type Answer, type AnswerCache, asAnswer, type JobSpec, jobKey } from './jobs/job.ts';
import { storePath } from './revision.ts';

/** A file per answer, so that damage to one costs one request. */
export function localAnswers(repo: Repository): AnswerCache {
  const answerPath = (key: string): string => storePath(repo, 'answers', `${key}.json`);
  return {
    get: async (key) => readOwnFile(answerPath(key), 1)?.answer,
    put: async (key, answer) => writeAtomically(answerPath(key), JSON.stringify({ version: 1, answer })),
  };
}

/** A job that the user's agent or this model has answered is put to neither again. */
export async function findStoredAnswer(
  repo: Repository,
  jobSpec: JobSpec,
  model: string,
): Promise<Answer | undefined> {
  for (const author of [AGENT, model]) {
    const answer = asAnswer(jobSpec.kind, await localAnswers(repo).get(jobKey(jobSpec, author)));
    if (answer) return answer;
  }
  return undefined;
}
