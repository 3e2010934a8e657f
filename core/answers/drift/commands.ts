// Reads shell commands for the targets that they run and the paths that they need.
import { compose } from '../../base/text/compose.ts';
import type { RunnerName } from '../../source/project/runners/index.ts';
import { findPackageScripts } from './package-commands.ts';
import type { Mention, Setting } from './reference.ts';

interface Word {
  text: string;
  column: number;
}

const WRAPPER =
  /^([$%>]|sudo|time|env|xvfb-run|uvx?|poetry|pdm|pipx?|hatch|bundle|run|exec|python3?|-m|\w+=.*)$/;
const TOKEN = /(?:"[^"]*"|'[^']*'|[^\s;&|()])+|[;&|(]+/g;

/** The commands of a line, each without its prompt, variables and wrappers, up to a comment. */
function splitCommands(line: string, offset: number): Word[][] {
  const commands: Word[][] = [[]];
  for (const { 0: text, index } of line.matchAll(TOKEN)) {
    const words = commands.at(-1) as Word[];
    if (/^(#|\/\/$|[-–—→]$)/.test(text)) break;
    if (/^[;&|(]/.test(text)) commands.push([]);
    else words.push({ text, column: offset + index });
  }
  return commands;
}

const unwrap = (words: Word[]): Word[] => words.slice(words.findIndex(({ text }) => !WRAPPER.test(text)));

interface Syntax {
  /** Options after which the targets are another file's, or not targets at all. */
  leaves?: RegExp;
  /** Options that pick another folder, and take it as the next word. */
  moves?: RegExp;
  /** Picks the targets among the arguments. */
  pick(words: Word[]): (Word & { implicit?: boolean })[];
}

const isPlain = ({ text }: Word): boolean => !/^[-+]|=|^\d+$/.test(text);

function pickAll(words: Word[]): Word[] {
  const end = words.findIndex(({ text }) => /^(--$|\d?[<>])/.test(text));
  return (end === -1 ? words : words.slice(0, end)).filter(isPlain);
}

function pickEnvironments(words: Word[]): Word[] {
  return words.flatMap(({ text, column }, at) => {
    const start = words[at - 1]?.text === '-e' ? 0 : /^-e=?/.exec(text)?.[0].length;
    if (start === undefined || text.includes('{')) return [];
    return Array.from(text.slice(start).matchAll(/[^,]+/g), (name) => ({
      text: name[0],
      column: column + start + name.index,
    }));
  });
}

/** Without `run`, the word may be a command of the tool or of a plugin. */
function pickCommand(builtIn: RegExp, run?: RegExp): Syntax['pick'] {
  return (words) => {
    const [first, second] = words.filter(isPlain);
    if (first && run?.test(first.text)) return second ? [second] : [];
    return first && !builtIn.test(first.text) ? [{ ...first, implicit: true }] : [];
  };
}

/** Without `run`, the word may be one of mise's many commands. An option's value could be taken for the task. */
const pickMiseTask = ([first, second]: Word[]): Word[] =>
  second && /^(run|r)$/.test(first?.text ?? '') && isPlain(second) ? [second] : [];

const pickRakeTasks = (words: Word[]): Word[] =>
  pickAll(words).map((word) => ({ ...word, text: word.text.replace(/\[.*/, '') }));

const CARGO_OWN = /^([bcdrt]|build|check|test|run|bench|doc|clean|fmt|clippy|add|install|update|publish)$/;
const COMPOSER_OWN =
  /^(install|update|require|remove|dump-?autoload|validate|audit|outdated|show|exec|global)$/;

const SYNTAXES: Partial<Record<string, Syntax>> = {
  make: { leaves: /^(-f|--file|--makefile)/, moves: /^(-C|--directory)$/, pick: pickAll },
  just: { leaves: /^-(?!q$|v$|-dry-run$)/, pick: (words) => pickAll(words).slice(0, 1) },
  task: { leaves: /^(-[tgl]|--taskfile|--global|--list)/, moves: /^(-d|--dir)$/, pick: pickAll },
  tox: { leaves: /^(-c|--conf)/, pick: pickEnvironments },
  cargo: { pick: pickCommand(CARGO_OWN) },
  mise: { moves: /^(-C|--cd)$/, leaves: /^(-E|--env)/, pick: pickMiseTask },
  rake: { leaves: /^(-[fgCTDW]|--rakefile|--tasks)/, pick: pickRakeTasks },
  composer: { moves: /^(-d|--working-dir)$/, pick: pickCommand(COMPOSER_OWN, /^run(-script)?$/) },
} satisfies Partial<Record<RunnerName, Syntax>>;

const TARGET_NAME = /^\w([\w:./-]*\w)?$/;
/** "make sure that", "just a note" and "task is done" are sentences. */
const ENGLISH = /^(an?|the|sure|it|is|are|this|that|to|of|for|and|or|in|with|as|you|your|changes)$/;

function findTargets(command: Word[]): Omit<Mention, 'setting'>[] {
  const [program, ...rest] = unwrap(command);
  // `rails data:import` runs a rake task, while `rails server` is a command of its own.
  const isRails = /^(\.\/)?(bin\/)?rails$/.test(program?.text ?? '');
  const tool = program && { text: isRails ? 'rake' : program.text.replace(/^(\.\/)?bin\/(?=rake$)/, '') };
  const words = isRails ? rest.slice(0, 1).filter(({ text }) => text.includes(':')) : rest;
  const syntax = tool && Object.hasOwn(SYNTAXES, tool.text) ? SYNTAXES[tool.text] : undefined;
  if (!tool || !syntax) return [];
  const { leaves, moves, pick } = syntax;
  const options = tool.text === 'just' ? words.slice(0, 1) : words;
  if (options.some(({ text }) => leaves?.test(text) || ENGLISH.test(text))) return [];
  const kept = words.filter((_, at) => !moves?.test(words[at - 1]?.text ?? ''));
  const elsewhere = words.some(({ text }) => moves?.test(text.replace(/=.*|(?<=^-C).+/, '')));
  return pick(kept)
    .filter(({ text }) => TARGET_NAME.test(text))
    .map((word) => ({ ...word, kind: 'script', runner: tool.text as RunnerName, elsewhere }));
}

const NAMES_A_RUNNER = /\b(make|just|task|tox|cargo|composer|mise|rake|rails)\s/;

export function findScripts(text: string, column: number, setting: Setting): Mention[] {
  const commands = setting !== 'prose' && NAMES_A_RUNNER.test(text) ? splitCommands(text, column) : [];
  const changesFolder = commands.some(([tool]) => tool?.text === 'cd');
  const targets = commands
    .flatMap(findTargets)
    .map((target) => ({ ...target, setting, elsewhere: target.elsewhere || changesFolder }));
  return [...findPackageScripts(text, column, setting), ...targets];
}

const RUNS_MODULE = /\bpython[\d.]* (?:-[A-Za-z] )*-m ([a-z_][\w.]*\w)(?=$|[\s"';)])/g;
const FILTERS_TESTS = /(?<=\s)--?(?:run|bench|fuzz)[ =]["']?([\w^$|/]+)(?=$|[\s"'])/g; // -run '^TestA$|TestB/empty'
const TEST_FUNCTION = /(?<=^\^?|\|\^?)(Test|Benchmark|Fuzz|Example)\w+/g;

/** The modules that a command runs, and the names by which it picks Go's tests. */
export function findRunNames(text: string, column: number, setting: Setting): Mention[] {
  if (!text.includes(' -')) return [];
  const place = ({ 0: whole, 1: value = '', index }: RegExpExecArray): number =>
    column + index + whole.length - value.length;
  const base = { setting, use: 'argument' } as const;
  const modules = Array.from(
    text.matchAll(RUNS_MODULE),
    (found): Mention => ({ ...base, kind: 'module', text: found[1] ?? '', column: place(found) }),
  );
  const options = /\bgo test\b/.test(text) ? Array.from(text.matchAll(FILTERS_TESTS)) : [];
  const filters = options.flatMap((option) =>
    Array.from(
      (option[1] ?? '').matchAll(TEST_FUNCTION),
      (name): Mention => ({ ...base, kind: 'filter', text: name[0], column: place(option) + name.index }),
    ),
  );
  return [...modules, ...filters];
}

const INTERPRETER = /python3?|node|tsx|ts-node|deno|bun|ruby|php|(ba|z)?sh|pwsh|source|go|dotnet|java/;
const LAUNCHER = /npm|npx|pnpm|yarn|bunx|uv|poetry|bundle|cargo|make|just|docker(-compose)?|pip3?/;
const CHECKER = /pytest|vitest|jest|mocha|rspec|phpunit|playwright|ruff|mypy|black|eslint|cat|cd/;
/** Programs whose arguments are files that must be there. */
const READS_FILES = compose()`^(${INTERPRETER}|${LAUNCHER}|${CHECKER}|\.{0,2}\/?[\w./-]+\/[\w.-]+)$`;
const RUNS_SCRIPT = compose()`^(${INTERPRETER}|run)$`;
const RUNS_CHECKER = compose()`\/(${CHECKER})$`;
const WRITES_NEXT =
  /^(\d?>+|-o|--?(out|dest|log|report|save|cover)[\w-]*|--features|new|init|create|add|install)$/;

const MAKES_FILE = /(^|:)(generate|create|new|make:\w+)$/; // npm run migration:create

const INSTALLER = /npm|pnpm|yarn|bun|pip3?|pipx|uv|poetry|gem|cargo|brew/;
const INSTALLS = compose()`^(${INSTALLER}) ((?!run |exec )\S+ )*?(i|install|add|remove|uninstall) `;

/** In `npm i -g chart.js` the name is a package's, while an option such as `-r` takes a file. */
function listPackageNames(words: readonly Word[]): Word[] {
  if (!INSTALLS.test(words.map(({ text }) => text).join(' '))) return [];
  return words.filter(
    ({ text }, at) =>
      !text.includes('/') &&
      !/^(-[rce]|--(requirements?|constraints?|file))$/.test(words[at - 1]?.text ?? ''),
  );
}

/** Marks the paths that a command reads, and drops the packages that it installs. Outside a shell fence, a lone path is no command. */
export function markArguments(line: string, column: number, paths: Mention[], isShell = false): Mention[] {
  if (paths.length === 0 || (!isShell && !line.trim().includes(' ') && !line.startsWith('./'))) return paths;
  const read = new Set<number>();
  const packages = new Set<number>();
  for (const command of splitCommands(line, column)) {
    const words = command.slice(command.findIndex(({ text }) => !/^([$%>]|sudo|\w+=.*)$/.test(text)));
    for (const word of listPackageNames(words)) packages.add(word.column);
    if (/^(cp|copy)$/.test(words[0]?.text ?? '') && words.length === 3) read.add(words[1]?.column ?? -1);
    if (!READS_FILES.test(words[0]?.text ?? '')) continue;
    // What follows a script is that script's input, which a reader supplies.
    const script = words.findIndex(
      ({ text }, at) => /[./]/.test(text) && (at === 0 || RUNS_SCRIPT.test(words[at - 1]?.text ?? '')),
    );
    const isChecker = RUNS_CHECKER.test(words[script]?.text ?? '');
    const makes = words.some(({ text }) => MAKES_FILE.test(text));
    for (const [at, word] of (script === -1 || isChecker ? words : words.slice(0, script + 1)).entries())
      if (!WRITES_NEXT.test(words[at - 1]?.text ?? '') && (!makes || at === script))
        read.add(word.column + (/^["']/.test(word.text) ? 1 : 0));
  }
  return paths
    .filter((path) => !packages.has(path.column))
    .map((path) => (read.has(path.column) ? { ...path, use: 'argument' } : path));
}
