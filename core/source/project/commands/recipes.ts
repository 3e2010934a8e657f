// What a task or a script is for. Its name makes a claim, and what it finally runs has the last word.
import { dirName, isInside } from '../../../base/text/path.ts';
import { kebab } from '../../modules/names.ts';
import type { Frame } from '../../snapshot/types.ts';
import type { RunnerName } from '../runners/index.ts';
import { isLibrary } from '../set-up-guide.ts';
import { type CommandKind, PURPOSES, pickFile } from '../toolchains/toolchain.ts';
import { type Action, type Effect, listActions } from './effects.ts';
import { findGroup, findHomeGroup, findOnlyGroup } from './groups.ts';
import { type Claim, isDaily, judgeName } from './names.ts';
import { REWRITES, WRITES_MIGRATION } from './tools.ts';
import type { Step } from './trace.ts';
import { FIT, type Verdict } from './verdict.ts';

export interface Recipe {
  name: string;
  /** None for a script file. */
  runner?: RunnerName;
  /** Where it is typed. */
  folder: string;
  steps: readonly Step[];
  /** The arguments that it is given. */
  rest: readonly string[];
  /** A guide's words say that it starts the application. */
  starts?: boolean;
}

/** Besides the purpose itself, what bears a name out. */
const ALSO_SERVES: Partial<Record<CommandKind, Effect[]>> = {
  run: ['preview'],
  lint: ['format'],
  typecheck: ['build', 'lint'],
  install: ['migrate'],
};
const CHECKS: readonly CommandKind[] = ['test', 'lint', 'typecheck', 'format'];
const STARTER = /^((watch|up|run|dev|start|local|app|api|py|go|backend)(-|$))+$/;
/** With one of these, a script does something other than its job. */
const OTHER_MODE = /^--?(setup|install|help|version|list|dry-run|clean)$/;
const FETCHES_TOOLS = /^((download|install|get|setup)-)?(dev-)?tools$/;
const MAKES_DATABASE = /^(db|database)-(create|setup|init|prepare)$|^(create|setup|init)-(db|database)$/;
const SEEDS = /^((db|database)-)?seed(-run)?$/;
const PREPARES = /^(pre-?start|init|prepare|seed)/;
/** Where one of these lies beside `package.json`, another stack serves the pages. */
const SERVER_FILES = ['artisan', 'bin/console', 'manage.py', 'config.ru', 'go.mod', 'mix.exs'];
const STARTS_BACK_END = /\b(php|python3?|artisan|manage\.py|rails|go|air|mix|docker|make)\b/;
const SERVES_ASSETS = /\b(vite|vp|webpack[\w-]*)\b/;
const KEEPS_RUNNING = /watch|serve|\bhot\b|nodemon| -\w?w\b/;
const UPDATES = /\b(go get|update|upgrade)\b/;
const MAX_OPAQUE_STEPS = 8;
const HAS_VARIABLE = /\$[({\w]|\{\{/;
/** These find a name for the migration themselves, or ask for one. */
const NEEDS_NO_NAME = /makemigrations|drizzle-kit|--autogenerate|flask db migrate|:diff/;

function readClaim({ name, starts }: Recipe, done: ReadonlySet<Effect>): Claim | undefined {
  if (name === 'all' || /^(bin|build|dist|out)\//.test(name)) return { purpose: 'build', fit: 1 };
  if (/^(check|verify|validate)$/.test(name)) {
    const purpose = CHECKS.find((kind) => done.has(kind));
    return purpose && { purpose, fit: FIT.second };
  }
  const onlyPrepares = [...done].every((effect) => /^(install|migrate|generate|unknown|aside)$/.test(effect));
  if (/^(install|init|sync)$/.test(name) && done.has('install') && onlyPrepares)
    return { purpose: 'install', fit: 1 };
  const named = judgeName(name);
  return starts && STARTER.test(kebab(name)) && (named?.fit ?? FIT.narrower) >= FIT.narrower
    ? { purpose: 'run', fit: FIT.second }
    : named;
}

/** A plain name is believed of a program that ctxd does not know. Any other needs a known one that serves it. */
function isBorneOut({ purpose, fit }: Claim, name: string, done: ReadonlySet<Effect>, text: string): boolean {
  const isServed = done.has(purpose) || ALSO_SERVES[purpose]?.some((effect) => done.has(effect)) === true;
  const isPlausible = isServed || (done.has('unknown') && fit < FIT.narrower);
  switch (purpose) {
    case 'build': {
      const onlyChecks = name !== 'build' && !done.has('build') && CHECKS.some((kind) => done.has(kind));
      return isPlausible && !onlyChecks && !REWRITES.test(text) && !/\bdocker run\b/.test(text);
    }
    case 'lint':
      return isPlausible && (done.has('lint') || fit < FIT.narrower);
    case 'format':
      return REWRITES.test(text) || done.has('format') || (isPlausible && !/--check\b/.test(text));
    case 'install':
      // A long script that installs nothing sets up something else.
      return isServed || (isPlausible && text.split('\n').length <= MAX_OPAQUE_STEPS && !UPDATES.test(text));
    case 'run':
      return isServed || (isPlausible && !done.has('aside') && !done.has('test'));
    default:
      return isPlausible;
  }
}

/** Whatever its name, a task is for the one thing that all of it does. */
function judgeByActions(name: string, done: ReadonlySet<Effect>, claim?: Claim): Claim | undefined {
  // Generators are mostly followed by a script that tidies their output.
  const [only, another] = [...done].filter((effect) => effect !== 'unknown' || !done.has('generate'));
  const purpose = another ? undefined : PURPOSES.find((kind) => kind === only);
  if (!purpose || (purpose === 'install' && !claim)) return undefined;
  // `docker:up` ships nothing where all that it starts are servers.
  const job = purpose === 'services' ? name.replace('docker', '') : name;
  if (purpose === 'generate' ? /fetch|download/.test(name) : !isDaily(job)) return undefined;
  const isMisnamed = claim && /^(install|services|migrate|typecheck)$/.test(purpose);
  return { purpose, fit: isMisnamed ? Math.max(claim.fit, FIT.second) : FIT.narrower };
}

/** Beside a server in another language, a `dev` script that only bundles does not start the application. */
function isForAssets(frame: Frame, actions: readonly Action[]): boolean {
  const bundles = ({ effect, command, runner }: Action): boolean =>
    runner === 'npm' && (effect === 'build' || (effect === 'run' && SERVES_ASSETS.test(command)));
  const isServed = ({ effect, folder }: Action): boolean => {
    // A development server in a folder of its own is a front end, and a bundler there still feeds the pages.
    for (let home = folder; ; home = dirName(home)) {
      if (pickFile(frame, home, ...SERVER_FILES)) return true;
      if (!home || effect === 'run') return false;
    }
  };
  // Beside the bundler there may be a watcher, a reloader or a step that tidies.
  const helps = ({ effect, command, runner }: Action): boolean =>
    runner === 'npm' && effect === 'unknown' && !STARTS_BACK_END.test(command);
  return (
    actions.some(bundles) && actions.every((action) => helps(action) || (bundles(action) && isServed(action)))
  );
}

/** Most of the workspace's many packages are published, and none as a program. */
function holdsLibraries({ map }: Frame, folder: string): boolean {
  const members = map.packages.filter(
    (own) => own.ecosystem === 'npm' && isInside(folder, own.folder) && !map.roleOfFolder(own.folder),
  );
  const published = members.filter((own) => own.published);
  const hasProgram = published.some(({ entries }) => entries.some(({ kind }) => kind === 'program'));
  return !hasProgram && published.length > Math.max(2, members.length / 2);
}

/** A `dev` script that starts no known server only watches, if it works on libraries or in several packages. */
function onlyRebuilds(frame: Frame, actions: readonly Action[]): boolean {
  const last = actions.at(-1);
  // An unknown program in a Composer script may well be the server.
  const mayServe = actions.some(({ effect, runner }) => effect === 'unknown' && runner === 'composer');
  if (last?.runner !== 'npm' || mayServe) return false;
  const isPublished = frame.map.packages.some(({ folder, published }) => published && folder === last.folder);
  return (
    new Set(actions.map(({ folder }) => folder)).size > 2 ||
    (last.effect === 'build' && isPublished) ||
    holdsLibraries(frame, last.folder)
  );
}

const hasNoProgram = (frame: Frame): boolean =>
  isLibrary(frame, '') &&
  frame.map.packages.every(({ entries }) => entries.every(({ kind }) => kind !== 'program'));

function findPurpose(
  frame: Frame,
  recipe: Recipe,
  actions: readonly Action[],
  text: string,
): Claim | undefined {
  const done = new Set(actions.map(({ effect }) => effect));
  const claim = readClaim(recipe, done);
  if (done.has('ship') && (!claim || /^(build|generate|format)$/.test(claim.purpose))) return undefined;
  // A bundler that ends by itself, as `encore dev` does, is a build.
  const bundle = ({ fit }: Pick<Claim, 'fit'>): Claim =>
    done.has('run') || done.has('unknown') || KEEPS_RUNNING.test(text)
      ? { purpose: 'assets', fit }
      : { purpose: 'build', fit: FIT.narrower };
  if ((claim?.purpose === 'run' || recipe.name === 'watch') && isForAssets(frame, actions))
    return bundle(claim ?? { fit: FIT.second });
  if (claim?.purpose === 'run' && !done.has('run') && onlyRebuilds(frame, actions))
    return recipe.name === 'dev' && done.has('build') && !done.has('unknown')
      ? { purpose: 'run', fit: FIT.narrower, onlyRebuilds: true }
      : undefined;
  // A library has no application to start, so its containers are the servers that its tests need.
  if (claim?.purpose === 'run' && !done.has('run') && /docker[ -]compose/.test(text) && hasNoProgram(frame))
    return { purpose: 'services', fit: claim.fit };
  if (claim && isBorneOut(claim, recipe.name, done, text)) return claim;
  // A `test` or a `dev` that only compiles is no way to build either.
  const found = judgeByActions(recipe.name, done, claim);
  if (found?.purpose === 'run' && isForAssets(frame, actions)) return bundle(found);
  return found?.purpose === 'build' && claim?.purpose !== 'generate' ? undefined : found;
}

/** What a reader has to know before typing it. Undefined where it cannot be typed as it stands. */
function findCaveats(
  { purpose, fit }: Claim,
  { name, rest }: Recipe,
  actions: readonly Action[],
  text: string,
): Partial<Verdict> | undefined {
  const has = (effect: Effect): boolean => actions.some((action) => action.effect === effect);
  if (purpose === 'lint') return REWRITES.test(text) || has('format') ? { rewrites: true } : {};
  if (purpose === 'run' && has('preview') && !has('build') && !has('run'))
    return { needs: 'a build', fit: Math.max(fit, FIT.awkward) };
  if (purpose === 'run' && text.endsWith(' --help')) return undefined;
  if (purpose === 'run' && has('ship')) return { fit: FIT.narrower };
  if (purpose !== 'migrate') return {};
  const writer = actions.find(
    ({ effect, command }) => effect === 'migrate' && WRITES_MIGRATION.test(command),
  );
  if (!writer && !/generate|create|new/.test(name)) return {};
  const needsName = !writer || !NEEDS_NO_NAME.test(writer.command) || HAS_VARIABLE.test(writer.command);
  return needsName && rest.length === 0 ? undefined : { writesMigration: true };
}

/** A package's script that works in several workspaces is its own package's, and a build is that of its last step. */
function findRecipeGroup(
  frame: Frame,
  { runner, folder }: Recipe,
  actions: readonly Action[],
  purpose: CommandKind,
): string {
  const serving = actions.filter(({ effect }) => effect === purpose);
  return (
    findOnlyGroup(frame, actions) ??
    (runner === 'npm' || runner === 'composer' ? findGroup(frame, runner, folder) : undefined) ??
    findOnlyGroup(frame, purpose === 'build' ? serving.slice(-1) : serving) ??
    findHomeGroup(frame, folder)
  );
}

export function judgeRecipe(frame: Frame, recipe: Recipe): Verdict | undefined {
  const { name, runner, steps, rest } = recipe;
  const actions = listActions(frame, steps);
  if (actions.length === 0 || rest.some((word) => OTHER_MODE.test(word))) return undefined;
  if (!runner && PREPARES.test(name) && actions.some(({ effect }) => effect === 'migrate'))
    return { purpose: 'install', group: 'database', fit: FIT.usual };
  // Only a guide can tell that these belong to a first set-up, and the fit leaves them to it.
  if (MAKES_DATABASE.test(kebab(name))) return { purpose: 'install', group: 'database', fit: FIT.narrower };
  if (SEEDS.test(kebab(name))) return { purpose: 'install', group: 'seed', fit: FIT.narrower };
  // Composer's scripts need its packages, so one that installs none follows `composer install`.
  if (
    runner === 'composer' &&
    name === 'setup' &&
    !steps.some(({ command }) => /composer install/.test(command))
  )
    return { purpose: 'install', group: 'database', fit: FIT.usual };
  if (FETCHES_TOOLS.test(kebab(name)) && actions.every(({ command }) => /\binstall\b/.test(command)))
    return { purpose: 'install', group: 'tools', fit: FIT.usual };
  const text = actions.map(({ command }) => command).join('\n');
  const claim = findPurpose(frame, recipe, actions, text);
  const caveats = claim && findCaveats(claim, recipe, actions, text);
  if (!claim || !caveats) return undefined;
  const [argument] = rest.filter((word) => word !== '--');
  const isNarrowed = argument !== undefined && !argument.startsWith('-');
  return {
    ...claim,
    ...caveats,
    group: findRecipeGroup(frame, recipe, actions, claim.purpose),
    fit: (caveats.fit ?? claim.fit) + (isNarrowed ? FIT.narrower : argument ? 1.5 : 0),
    ...(isNarrowed && claim.purpose === 'test' && { isPart: true }),
  };
}
