// What a command needs by the account of its own settings: a database, or a file that another command writes.
import type { Frame } from '../snapshot/types.ts';
import { findWorkflow, listCiFiles } from './ci.ts';
import { DOTENV_EXAMPLES } from './commands/set-up.ts';
import type { Step } from './commands/trace.ts';
import type { Verdict } from './commands/verdict.ts';
import { pickFile } from './toolchains/toolchain.ts';

const UNSET_DATABASE = /^(DB_CONNECTION|DATABASE_URL)=["']?(["']?\s*$|\w+:\/\/user(name)?:pass(word)?@)/m;
const SERVER_URL = /^(?:mysql|mariadb|postgres(?:ql)?):\/\/[^/]*\/(\w+)/;

/** The example settings leave the database blank, or hold a placeholder. */
function findUnsetDatabase(frame: Frame, folder: string): string | undefined {
  const example = pickFile(frame, folder, ...DOTENV_EXAMPLES);
  return example && UNSET_DATABASE.test(frame.tree.text(example) ?? '')
    ? 'a database set in `.env`'
    : undefined;
}

/** PHPUnit's settings aim the tests at a database on a server, which nothing creates. */
function findTestDatabase(frame: Frame, folder: string): string | undefined {
  const source = pickFile(frame, folder, 'phpunit.xml', 'phpunit.xml.dist', 'phpunit.dist.xml');
  const text = ((source && frame.tree.text(source)) || '').replace(/<!--.*?-->/gs, '');
  const read = (name: string): string => new RegExp(`name="${name}" value="([^"]*)"`).exec(text)?.[1] ?? '';
  const name = /^(mysql|mariadb|pgsql)$/.test(read('DB_CONNECTION'))
    ? read('DB_DATABASE')
    : SERVER_URL.exec(read('DATABASE_URL'))?.[1];
  return name ? `the database \`${name}\` of \`${source}\`` : undefined;
}

const MIGRATES_FOR_TESTS =
  /^[\w/ -]*\b(artisan|console) [\w:]*migrate[\w: -]* --(database|env)[= ]test\w*[\w -]*$/;

/** CI makes the tables of a database that only the tests use. */
function findTestMigration(frame: Frame): string | undefined {
  const step = listCiFiles(frame)
    .flatMap((path) => findWorkflow(frame.tree, path)?.commands ?? [])
    .find(({ command }) => MIGRATES_FOR_TESTS.test(command));
  return step && `a test database and \`${step.command}\``;
}

/** Vitest runs some of the package's tests in a browser, unless it is given a file or a project. */
function findVitestBrowsers({ map }: Frame, steps: readonly Step[]): string | undefined {
  const whole = steps.find(({ command }) => /\bvitest( run)?( --(?!project)\S+)*$/.test(command));
  const tools =
    map.packages.find((own) => own.ecosystem === 'npm' && own.folder === whole?.folder)?.devDependencies ??
    {};
  const usesBrowser =
    '@vitest/browser-playwright' in tools || ('@vitest/browser' in tools && 'playwright' in tools);
  return usesBrowser ? "Playwright's browsers" : undefined;
}

/** PHPStan reads the container that Symfony compiles. */
function findContainerCache(frame: Frame, folder: string): string | undefined {
  const source = pickFile(frame, folder, 'phpstan.neon', 'phpstan.neon.dist', 'phpstan.dist.neon');
  const text = (source && frame.tree.text(source)) || '';
  const environment = /^\s*container_?xml_?path:.*\bcache\/(\w+)\//im.exec(text)?.[1];
  return environment && `\`bin/console cache:warmup --env=${environment}\``;
}

export function findConfiguredNeed(
  frame: Frame,
  { purpose, group, writesMigration }: Omit<Verdict, 'fit'>,
  steps: readonly Step[],
): string | undefined {
  if ((purpose === 'migrate' && !writesMigration) || group === 'tables')
    return findUnsetDatabase(frame, steps[0]?.folder ?? '');
  const tests = steps.find(({ command }) => /\b(phpunit|pest|artisan test)\b/.test(command));
  if (purpose === 'test' && tests) return findTestDatabase(frame, tests.folder) ?? findTestMigration(frame);
  const analysis = steps.find(({ command }) => /\bphpstan\b/.test(command));
  return analysis ? findContainerCache(frame, analysis.folder) : findVitestBrowsers(frame, steps);
}
