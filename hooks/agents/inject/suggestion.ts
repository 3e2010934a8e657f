// Where to start on the task that a prompt describes.
import type { Ranking } from '../../../core/api/find.ts';
import type { Repository } from '../../../core/api/git.ts';
import { code, countTokens } from '../../../core/api/text.ts';
import type { Conversation } from './conversation.ts';
import { STOP_TITLE } from './findings.ts';
import { runDetached } from './waiting.ts';

const MAX_TOKENS = 300;
const MAX_FILES = 5;
const MAX_SYMBOLS = 3;
/** A file that scores less than this share of the best one is more likely to distract than to help. */
const LEAST_SHARE = 0.6;
/** "Go on" and "run the tests" name no code, whatever the repository calls its functions. */
const LEAST_WORDS = 4;
/** A pipe takes this much at once, so that a search which outlives the hook has read all of it. */
const MAX_QUERY_LENGTH = 8000;
const TITLE = 'Likely places for this task, from `ctxd find`, best first:';

/** Gemini puts the start hook's text before the first prompt. */
const HOOK_CONTEXT = /<hook_context>[\s\S]*?<\/hook_context>/g;
const SLASH_COMMAND = /^\/[\w:-]+(\s|$)/;
/** A message of the agent's own program, such as `<task-notification>`. */
const NOTIFICATION = /^<[a-z]+[-_][\w-]+[\s>][\s\S]*<\/[\w-]+>$/;

/** Each part of a name such as `Cart.addItem` counts, and each character of a script that has no spaces. */
const WORD = /\p{Lu}+\p{Ll}*|\p{Ll}+|\p{Lo}/gu;

/** The user's own words, unless they are too few to describe a task. */
export function readTask(prompt: string): string | undefined {
  const text = prompt.replace(HOOK_CONTEXT, '').trim().replace(SLASH_COMMAND, '');
  if (NOTIFICATION.test(text) || text.includes(STOP_TITLE)) return undefined;
  const task = text.slice(0, MAX_QUERY_LENGTH);
  return (task.match(WORD)?.length ?? 0) >= LEAST_WORDS ? task : undefined;
}

/** Nothing if the conversation was given the same best place before. */
export function renderSuggestion(
  { results, symbols }: Ranking,
  isNew: (line: string) => boolean,
): string | undefined {
  const least = (results[0]?.score ?? 0) * LEAST_SHARE;
  const lines = [TITLE];
  for (const { path } of results.filter(({ score }) => score >= least)) {
    const names = symbols
      .filter((symbol) => symbol.path === path)
      .slice(0, MAX_SYMBOLS)
      .map(({ name, line, endLine }) => `${code(name)} L${line}${endLine > line ? `-${endLine}` : ''}`);
    const line = `- ${code(path)}${names.length > 0 ? `: ${names.join(', ')}` : ''}`;
    if (countTokens([...lines, line].join('\n')) > MAX_TOKENS) break;
    lines.push(line);
  }
  return lines[1] && isNew(lines[1]) ? lines.join('\n') : undefined;
}

/** Nothing unless `find` is confident. A first index that takes longer than `waitMs` is finished for the next prompt. */
export async function suggestCode(
  repo: Repository,
  conversation: Conversation,
  prompt: string,
  waitMs: number,
): Promise<string | undefined> {
  const input = readTask(prompt);
  const output =
    input && (await runDetached(repo, ['find', '-', '--json', `--limit=${MAX_FILES}`], { waitMs, input }));
  const ranking: Ranking | undefined = output ? JSON.parse(output) : undefined;
  return ranking?.confident ? renderSuggestion(ranking, conversation.claim) : undefined;
}
