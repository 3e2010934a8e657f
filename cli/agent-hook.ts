import { errorMessage } from '../core/api/errors.ts';
import { answerHook, type Caller } from '../hooks/agents/inject/answer.ts';
import { readStandardInput } from './arguments.ts';
import { print, warn } from './output.ts';

/** From the start of the process. Shorter than the timeout in the agents' settings, which they would report as a failure. */
const DEADLINE_MS = 8000;

/** Whatever goes wrong, the agent carries on: the cause goes to stderr, and the status stays 0. */
export async function runAgentHook(caller: Caller): Promise<void> {
  if (process.stdin.isTTY) return warn("An agent runs this, with an event's JSON on stdin.");
  const deadline = setTimeout(
    () => {
      warn(`No context was added: it took more than ${DEADLINE_MS / 1000} seconds`);
      process.exit(0);
    },
    Math.max(0, DEADLINE_MS - performance.now()),
  );
  try {
    print(await answerHook(await readStandardInput(), caller));
  } catch (error) {
    warn(`No context was added: ${errorMessage(error)}`);
  }
  clearTimeout(deadline);
  // Work that the answer did not wait for must not keep the agent waiting.
  setTimeout(() => process.stdout.write('', () => process.exit(0)), 100).unref();
}
