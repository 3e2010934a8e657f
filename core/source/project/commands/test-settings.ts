// What a project's own test script gives its runner, without which one test may not pass.
import { query } from '../../../base/query/query.ts';
import type { Package } from '../../modules/types.ts';
import { FRAME, type Frame } from '../../snapshot/types.ts';
import { python } from '../toolchains/python.ts';
import { ENV_LOADER } from './shell.ts';
import { findGulpfile } from './tasks.ts';
import { findTool } from './tools.ts';
import { traceCommand } from './trace.ts';

const TEST_SCRIPTS = [
  ...['make', 'just', 'task', 'composer'].map((runner) => `${runner} test`),
  ...['scripts/test.sh', 'scripts/test', 'script/test'],
];
const LEADING_VARIABLES = /^(?:export |env )?((?:[A-Z_]\w*=\S+(?: |$))+)/;
/** Django's settings, or Go's build tags. */
const SETTINGS_FLAG = /(?<= )(--(settings|ds)|--?tags)[= ]([\w.,]+|(['"])[\w, ]+\4)(?= |$)/g;
const DJANGO_TEST_SETTINGS = /--settings=[\w.]*test[\w.]*/;
const LITERAL = /^\w+=["']?[\w./:,@-]+["']?$/;
/** These only change what is reported, or name a place on the maintainer's machine. */
const IRRELEVANT = /^\w*(COVER|XDEBUG|COLOR|WARNINGS|GOPATH|CGO)\w*=|^(PATH|CI)=|=["']?\//;

const listVariables = (command: string): string[] =>
  (LEADING_VARIABLES.exec(command)?.[1] ?? '')
    .split(' ')
    .filter((word) => LITERAL.test(word) && !IRRELEVANT.test(word));

/** By `STACK FOLDER`: the variables, or the loader of their file, to type before the runner, and the flags to type after it. */
const getTestSettings = query(
  FRAME,
  'testSettings',
  (frame: Frame, key): { variables: string[]; flags: string[] } => {
    const [, stack, folder = ''] = /^(\S+) (.*)/s.exec(key) ?? [];
    for (const script of TEST_SCRIPTS) {
      const steps = traceCommand(frame, folder, script);
      const at = steps.findIndex(({ command, folder: own }) => {
        const tool = own === folder ? findTool(command) : undefined;
        return tool?.purpose === 'test' && tool.stack === stack;
      });
      const runner = steps[at]?.command;
      if (!runner) continue;
      const exported = steps.slice(0, at).filter(({ command }) => command.startsWith('export '));
      return {
        variables: [
          ...[...exported.map(({ command }) => command), runner].flatMap(listVariables),
          ...(ENV_LOADER.exec(runner) ?? []).map((loader) => loader.trim()),
        ],
        flags: runner.match(SETTINGS_FLAG) ?? [],
      };
    }
    // A gulp task cannot be followed, but it spells its flags out.
    const gulpfile = stack === python.ecosystem && findGulpfile(frame, folder);
    return {
      variables: [],
      flags: (gulpfile && frame.tree.text(gulpfile)?.match(DJANGO_TEST_SETTINGS)) || [],
    };
  },
);

/** A command that ctxd composed for a package's tests, with what the project's own way gives the runner. */
export function addTestSettings(frame: Frame, { ecosystem, folder }: Package, command: string): string {
  // A package's own script is Node's toolchain's to read.
  if (ecosystem === 'npm') return command;
  const { variables, flags } = getTestSettings(frame, `${ecosystem} ${folder}`);
  const [, entering = '', bare = ''] = /^(cd .*? && )?(.*)/s.exec(command) ?? [];
  const own = flags.filter((flag) =>
    flag.includes('-tags')
      ? /^go test (?!-tags)/.test(bare)
      : flag.startsWith('--settings') === bare.includes('manage.py'),
  );
  return entering + [...variables, bare, ...own].join(' ');
}
