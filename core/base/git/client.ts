// simple-git takes longer to load than an idle gate takes to run, so hooks, status and a refresh never come here.
import { describeFailure, gitEnvironment, SETTINGS } from './run.ts';

interface Question {
  input?: string;
  /** Takes what git printed before it failed, as it does where a partial clone lacks a tree. */
  mayStopEarly?: boolean;
}

/** Asks about history or refs through simple-git, with the settings and the environment of every other git run. */
export async function askGit(
  { root }: { root: string },
  args: readonly string[],
  { input, mayStopEarly }: Question = {},
): Promise<string> {
  const { simpleGit } = await import('simple-git');
  const env = gitEnvironment();
  let failure: Error | undefined;
  const client = simpleGit({
    baseDir: root,
    config: SETTINGS,
    input: () => input,
    // By default it refuses what git exports to a hook, and the user's own configuration such as `safe.directory`.
    allowEnvironment: Object.keys(env),
    allowConfig: ['*'],
    unsafe: { allowUnsafeConfigEnvCount: true },
    // Its other way to finish is a timer, which can cut long output short.
    completion: { onClose: true, onExit: false },
    // It would take a failure that prints nothing for a success.
    errors(_, { exitCode, stdErr }) {
      if (exitCode !== 0 && !mayStopEarly) failure = describeFailure(args, Buffer.concat(stdErr).toString());
      return undefined;
    },
  });
  const output = await client.env(env).raw([...args]);
  if (failure) throw failure;
  return output;
}
