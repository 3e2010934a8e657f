// What one step of a task does. More programs are known here than are ever offered by themselves.
import type { Frame } from '../../snapshot/types.ts';
import { judgeCompose } from '../services.ts';
import type { CommandKind } from '../toolchains/toolchain.ts';
import { splitWords, stripToProgram } from './shell.ts';
import { findTool, type Stack, starts } from './tools.ts';
import type { Step } from './trace.ts';

/**
 * `preview` serves what an earlier build left, `ship` makes or sends an image or a release or wipes the checkout, and `aside` is known to be
 * none of the purposes, as a documentation site or a scaffolder is.
 */
export type Effect = CommandKind | 'preview' | 'ship' | 'aside' | 'unknown';

export interface Action extends Step {
  effect: Effect;
  stack?: Stack;
}

const anyOf = (...lists: string[]): RegExp => starts(lists.join('|'));

/** Steps that only talk, tidy or steer the shell. */
const IDLE = anyOf(
  'echo|printf|cat|set|export|unset|source|\\.|trap|exit|true|false|sleep|wait|read|shift|return|local|putenv|popd|cd',
  'mkdir|rm|rimraf|del-cli|shx|cp|mv|ln|touch|chmod|sed|git (?:diff|status|add)|command -v|which',
  'if|elif|fi|for|while|done|case|esac|else|then|do|test|\\[\\[?|[{}]|\\w+\\(\\)',
  '\\w+=(?:"[^"]*"|\'[^\']*\'|\\$\\([^)]*\\)|\\S*)$',
  // An interpreter with no file waits for one.
  '(?:tsx|ts-node)(?: --(?:conditions|import|require)[ =]\\S+)*$',
  '-e ["\']console\\..*|Composer\\\\Config::\\w+|\\S+ (?:--list|--version|-V)',
);
/** It fetches a program, so the name that follows is not run. */
const FETCHES = /^(install|add|get|require|uninstall)$/;
const MAX_WRAPPER_WORDS = 12;

const ROWS: readonly [Effect, RegExp][] = [
  [
    'ship',
    anyOf(
      'docker (?:build|buildx|push)|docker[ -]compose.* build|goreleaser|twine upload|\\w+ publish|git (?:push|reset --hard|clean)',
    ),
  ],
  [
    'aside',
    anyOf('sphinx-(?:auto)?build|mkdocs|vitepress|docusaurus|typedoc|mintlify|(?:start-|build-)?storybook'),
  ],
  ['aside', anyOf('hygen|plop|yo|turbo gen|(?:ng|nx|nest) g(?:enerate)?|mkcert|openssl|husky')],
  ['aside', anyOf('(?:vite|vp|nux[ti]|astro) preview')],
  ['preview', anyOf('next start')],
  [
    'build',
    anyOf('(?:vite|vp|next|nux[ti]|astro|ng|nest|remix|react-router|react-scripts|vue-cli-service) build'),
  ],
  ['build', anyOf('(?:nux[ti]|hexo) generate|(?:uv|poetry|hatch|pdm|bun) build|cmake --build')],
  ['test', anyOf('(?:vp|react-scripts|craco) test|--test|karma start|tap|uvu|jasmine|ginkgo|behat|paratest')],
  ['lint', anyOf('(?:vp|mago|ng|vue-cli-service) lint|vp check|xo|standard|markdownlint\\S*|yamllint')],
  ['lint', anyOf('(?:oxfmt|dprint|vp fmt).* (?:--)?check|prettier.* -(?:l|-list-different)$')],
  ['format', anyOf('oxfmt|dprint fmt|(?:vp|mago) (?:fmt|format)')],
  ['migrate', anyOf('(?:db:)?migrat(?:e|ions?):(?:run|up|latest|generate|create|make)|goose.* up')],
  [
    'generate',
    anyOf(
      'swagger-typescript-api|openapi-generator\\S*|orval|oapi-codegen|mockgen|(?:templ|gqlgen) generate',
    ),
  ],
  [
    'run',
    anyOf(
      '(?:vp|next|nux[ti]|astro|remix|react-router|wrangler|tauri|electron-vite) dev|(?:next|nuxt|vite)$',
    ),
  ],
  [
    'run',
    anyOf(
      'vite (?:dev|serve|-\\S+)(?!.* build\\b)|(?:ng|nx|webpack|vue-cli-service) serve|webpack-dev-server',
    ),
  ],
  [
    'run',
    anyOf('(?:nest|expo|react-scripts|foreman|overmind|honcho) start|nx run \\S+:serve\\S*|electron \\.'),
  ],
  [
    'run',
    anyOf(
      'nodemon(?: \\S+)* \\S+\\.[cm]?[jt]s|ts-node-dev|watch(?: -\\S+)* \\S+\\.ts|air|gunicorn|puma|go run(?: -\\S+)* (?:\\.|main\\.go|\\./cmd)',
    ),
  ],
  [
    'build',
    anyOf('tsc|tsup|tsdown|unbuild|rollup|rolldown|esbuild|swc|babel|webpack|vite|mix$|mix (?:watch|--\\S+)'),
  ],
  ['build', anyOf('encore|postcss|tailwindcss|sass|cc|gcc|g\\+\\+|clang')],
];
const COPIES_SETTINGS = /^cp .*\.env\b/;
const COMPOSE_UP = /^docker[ -]compose( -f [\w./-]+)? up( [\w-]+)*$/;
const RUNS_OUTPUT = /\bnode (-\S+ )*(\.\/)?(dist|build|out|\.output)\b/;

function recognize(command: string): Pick<Action, 'effect' | 'stack'> | undefined {
  const tool = findTool(command);
  if (tool) return { effect: tool.purpose, stack: tool.stack };
  const bare = stripToProgram(command);
  const effect = ROWS.find(([, pattern]) => pattern.test(bare))?.[0];
  return effect && { effect, ...(bare.startsWith('go ') && { stack: 'go' }) };
}

/** A program is found behind any wrapper, such as `$(RUN)` or `docker compose run --rm api`. */
function findEffect(frame: Frame, { command, folder }: Step): Pick<Action, 'effect' | 'stack'> {
  if (COMPOSE_UP.test(command)) return { effect: judgeCompose(frame, folder, command)?.purpose ?? 'aside' };
  if (RUNS_OUTPUT.test(command) && !/--test|--watch|nodemon/.test(command)) return { effect: 'preview' };
  if (COPIES_SETTINGS.test(command)) return { effect: 'install' };
  // `go run example.org/cmd/tool@latest` is that tool.
  const words = splitWords(command.replace(/\bgo (?:run|tool) \S*?([\w-]+)(?:\/v\d+)?@\S+/, '$1')).map(
    (word) => word.replaceAll(' ', '_'),
  );
  for (const [at, word] of words.slice(0, MAX_WRAPPER_WORDS).entries()) {
    // Behind the first word, a path is an argument unless it leads to programs.
    if (at > 0 && word.includes('/') && !/bin\/|\.py$|cli\.js$|w$/.test(word)) continue;
    const found = recognize(words.slice(at).join(' '));
    if (found) return found;
    if (FETCHES.test(word)) break;
  }
  return { effect: 'unknown' };
}

/** The steps that do some work, each with what that is. */
export const listActions = (frame: Frame, steps: readonly Step[]): Action[] =>
  steps
    .filter(({ command }) => COPIES_SETTINGS.test(command) || !IDLE.test(command.replace(/^node /, '')))
    .map((step) => ({ ...step, ...findEffect(frame, step) }));
