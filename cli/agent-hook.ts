import { errorMessage } from '../core/api/errors.ts';
import { answerClaude } from '../hooks/agents/inject/answer.ts';
import { readStandardInput } from './arguments.ts';
import { print, warn } from './output.ts';

/** Whatever goes wrong, the agent carries on: the cause goes to stderr, and the status stays 0. */
export async function runClaudeHook(): Promise<void> {
  try {
    if (process.stdin.isTTY) return warn("Claude Code runs this, with an event's JSON on stdin.");
    print(await answerClaude(await readStandardInput()));
  } catch (error) {
    warn(`No context was added: ${errorMessage(error)}`);
  }
}
