// What the name of a task or a script claims that it is for.
import { kebab } from '../../modules/names.ts';
import type { CommandKind } from '../toolchains/toolchain.ts';
import { FIT, type Verdict } from './verdict.ts';

export type Claim = Pick<Verdict, 'purpose' | 'fit' | 'onlyRebuilds'>;

const words = (...lists: string[]): RegExp => new RegExp(`(^|-)(${lists.join('|')})(-|$)`);

const CODE =
  'types?|typings|api|clients?|sdk|proto\\w*|grpc|schemas?|mocks?|graphql|gql|openapi|swagger|code|sql\\w*';

/** In kebab case: the usual names, a second choice, and words of a narrower one. */
const NAMES: readonly [CommandKind, usual: RegExp, second?: RegExp, narrower?: RegExp][] = [
  ['typecheck', /^(type-?check|check-types|mypy)$/, /^(test-types|tsc|types|phpstan)$/, words('type-?check')],
  [
    'lint',
    /^lint$/,
    /^(cs|phpcs|linting|code-?style|analy[sz]e|clippy|vet)$/,
    words('lint|(format|fmt)-check|check-(format|fmt)'),
  ],
  ['format', /^(format|fmt)(-fix|-write)?$/, /^(cs-fix|prettier)$/, words('format|fmt')],
  ['test', /^(run-?)?tests?$/, /^(test-unit|unit-?tests?|test-all|spec)$/, words('tests?|e2e|doctest')],
  ['migrate', /^(db-)?migrate(-db|-up|-dev)?$/, /^(prisma-migrate|migrations?-(run|up|generate))$/],
  [
    'generate',
    /^(dev-)?(gen|generate|codegen)$/,
    new RegExp(`^(?=.*\\b(${CODE})\\b).*\\b(gen|generate)\\b|\\bcodegen\\b`),
    words('gen|generate'),
  ],
  ['install', /^(setup|bootstrap|deps|install-deps|dev-setup|setup-dev)$/],
  ['build', /^build$/, /^compile$/, words('build')],
  [
    'run',
    /^(dev|start-dev)$/,
    /^(start|serve|server|run|run-?(server|dev))$/,
    /^(dev|start|serve|run)-|-(dev|start|serve)$/,
  ],
];

/** Words of tasks that ship, document or tidy, and that nobody runs to work on the code. */
const NOT_DAILY = words(
  'deploy|release|publish|push|upload|docker|image|changelog|pre\\w{4,}|post\\w{4,}',
  'clean|docs?|site|storybook|examples?|bench\\w*|watch|debug|update|secrets?|keys?|certs?|passwords?',
  'screenshots?|capture',
);
/** `py:test` and `ui:lint` are the plain tasks of one part of a project. */
const PART_PREFIX = /^(py|python|go|js|php|rust|ui|web|api|backend|frontend)-/;

/** These do all of a job: they rank behind the plain name, and before that of a part. */
const WHOLE_JOB = /^(test|lint|clippy)-full$|^(concurrently|all)-dev$|^dev-(all|full)$/;

export const isDaily = (name: string): boolean => !NOT_DAILY.test(kebab(name));

function matchName(name: string): Claim | undefined {
  for (const [purpose, ...patterns] of NAMES) {
    const fit = [FIT.usual, FIT.second, FIT.narrower].find((_, place) => patterns[place]?.test(name));
    if (fit !== undefined) return { purpose, fit };
  }
  return undefined;
}

export function judgeName(name: string): Claim | undefined {
  if (!isDaily(name)) return undefined;
  const whole = kebab(name);
  const entire = WHOLE_JOB.test(whole)
    ? matchName(whole.replace(/^(concurrently|all)-|-(full|all)$/, ''))
    : undefined;
  if (entire) return { ...entire, fit: entire.fit + 0.125 };
  const own = whole.replace(PART_PREFIX, '');
  const part = own === whole ? undefined : matchName(own);
  return part ? { ...part, fit: part.fit + 0.25 } : matchName(whole);
}
