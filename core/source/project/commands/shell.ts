// Lines of shell, as far as judging a command needs them read.
import { compose } from '../../../base/text/compose.ts';

const ENVIRONMENT = /(?:(?:env|cross-env|time|exec) +)?(?:[A-Z_]\w*=(?:"[^"]*"|'[^']*'|[^\s"']\S*|) +)*/;
const IN_PROJECT =
  /(?:uv|poetry|pdm|pipenv|hatch|rye) run(?: --?[\w=-]+)*|(?:bundle|pnpm|yarn|npm) exec|npx|bunx|mise (?:exec|x) --/;
const INTERPRETER = /python[\d.]*(?: -m)?|coverage run(?: --\S+)*(?: -m)?|bash|sh|php|ruby|node|tsx/;
/** It runs the rest of the line with the variables of a file: `godotenv -f .test.env `. */
export const ENV_LOADER = /(?:go)?dotenv -f [\w./-]+(?: run)?(?: --)? +/;
const PREFIX = compose()`^${ENVIRONMENT}(?:${ENV_LOADER})?(?:(?:${IN_PROJECT}) +)?(?:(?:${INTERPRETER}) +)?`;

/** The program and its arguments: `CI=1 uv run python -m pytest -x` is `pytest -x`. */
export const unwrap = (command: string): string => command.replace(PREFIX, '');

/** `CI=1 vendor/bin/pest --ci` is `pest --ci`. */
export const stripToProgram = (command: string): string => unwrap(command).replace(/^\S*\//, '');

const QUOTED = /"(?:[^"\\]|\\.)*"|'[^']*'/;
const COMMAND = compose('g')`(?:${QUOTED}|(?!&&|; |;$).)+|&&|;`;
const WORD = compose('g')`(?:${QUOTED}|\S)+`;

/** The words of a command, without the quotes around them. */
export const splitWords = (command: string): string[] =>
  (command.match(WORD) ?? []).map((word) => word.replace(/^(--?[\w-]+=)?(["'])(.*)\2$/, '$1$3'));

/** The commands of a line, without its prompt, comment and subshell. Each may be a `cd`. */
export function splitCommands(line: string): string[] {
  const bare = line
    .replace(/^(\([\w.-]+\) )?[$%>❯] +|^[@+-]+/, '')
    .replace(/(^|\s+)#.*/, '')
    .replace(/^\((.*)\)$/, '$1');
  return (bare.match(COMMAND) ?? [])
    .map((command) => command.trim().replace(/\s+/g, ' '))
    .filter((command) => !/^(&&|;|)$/.test(command));
}

/** The folder that a `cd` goes to. */
export const readCd = (command: string): string | undefined =>
  /^(?:cd|pushd) "?([^\s"]+)"?$/.exec(command)?.[1];

/** A command without the `cd` that takes it to its folder. */
export const stripCd = (command: string): string => command.replace(/^cd \S+ && /, '');

const PLACEHOLDER =
  /path\/to|\b(your|my)[-_]\w|\b(name|description)_of_|\b(foo|xxx|(test|file|package|module)[-_]?name)\b/;
const SHELL_SYNTAX = /[$|<>\\`{}…&]|(^| )(\[|\.\.\.)/;
const INCOMPLETE = compose('i')`${SHELL_SYNTAX}|${PLACEHOLDER}`;

/** It holds a placeholder, a variable, a pipe or a redirection, so it cannot be typed as it stands. */
export const isIncomplete = (command: string): boolean => INCOMPLETE.test(command);
