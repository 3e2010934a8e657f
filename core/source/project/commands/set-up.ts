// The steps of a set-up besides installing packages. Each has a group of its own, so that none displaces another.
import { baseName, inFolder, joinPath } from '../../../base/text/path.ts';
import type { Frame } from '../../snapshot/types.ts';
import { COMPOSE_FILES } from '../services.ts';
import { listGuidePassages } from '../set-up-guide.ts';
import { pickFile, readText, relativeTo } from '../toolchains/toolchain.ts';
import { stripToProgram } from './shell.ts';
import type { Verdict } from './verdict.ts';

/** The first word of a step's group, in the order that the steps are taken. A workspace's own install is `packages`. */
const STAGES = ['global', 'settings', 'packages', 'tools', 'key', 'database', 'tables', 'seed', 'last'];

const COPY = /^cp (?:-n )?(\S+) (\S+)$/;
/** The word that makes a file an example of another: `config.toml.sample`, `config.example.yml`. */
const EXAMPLE = /[._-](example|sample|dist|template|default)(?=\.|$)/;
const DOTENV = /(^|\/)\.env(\.(local|dev\w*))*$/;
export const DOTENV_EXAMPLES = [
  // Beside one of these, the plain example is for production.
  ...['.env.development.example', '.env.development-example', '.env.dev.example'],
  '.env.example',
  '.env.sample',
  '.env.template',
  '.env.dist',
  '.example.env',
  'example.env',
  'env.example',
];
const SETTINGS_FILE = /^(config|configuration|settings|database|secrets|app)\.(toml|ya?ml|json|ini|php|py)$/;
/** Each step's group, and a file without which it cannot run. */
const STEPS: readonly [group: string, pattern: RegExp, ...files: string[]][] = [
  ['global melos', /^(dart|flutter) pub global activate melos( [\d.^]+)?$/, 'melos.yaml', 'pubspec.yaml'],
  ['global corepack', /^corepack enable( pnpm| yarn)?$/, 'package.json'],
  [
    'settings variable',
    /^export (DJANGO_SETTINGS_MODULE|FLASK_APP)=[\w.:]+$/,
    'manage.py',
    'requirements.txt',
  ],
  ['key', /^artisan key:generate$/, 'artisan'],
  ['database', /^(rails|rake) db:(setup|create( db:(migrate|schema:load|seed))*)$/, 'config.ru'],
  ['database', /^createdb( -\S+( \w+)?)* (?!\w*test)\w+$/, '.env.example', '.env.sample'],
  ['database', /^mix ecto\.(create|setup)$/, 'config/dev.exs'],
  ['database', /^console doctrine:database:create$/, 'bin/console'],
  ['seed', /^(rails|rake) db:seed$/, 'db/seeds.rb'],
  ['seed', /^artisan (db:seed|migrate --seed)$/, 'artisan'],
  ['seed', /^prisma db seed$/, 'prisma/schema.prisma'],
];
/** Packages that read `.env` when the application starts. */
const READS_DOTENV = /dotenv|^(django-environ|environs|next|nuxt|laravel\/framework)$/;

export function rankStage({ group }: Pick<Verdict, 'group'>): number {
  const stage = STAGES.indexOf(group.split(' ')[0] ?? '');
  return stage < 0 ? STAGES.indexOf('packages') : stage;
}

function findStepGroup(frame: Frame, folder: string, command: string): string | undefined {
  const [, from = '', to = ''] = COPY.exec(command) ?? [];
  if (from) {
    const isSettings = EXAMPLE.test(from) || (DOTENV.test(to) && !/\b(ci|test\w*|prod\w*)\b/.test(from));
    if (!isSettings || !frame.tree.has(joinPath(folder, from) ?? '')) return undefined;
    // A folder's `.env` and `.env.local` are two ways to do one thing.
    return `settings ${joinPath(folder, to.replace(DOTENV, '$1.env'))}`;
  }
  // A variable aims it at another environment's database.
  const bare = /^\w+=/.test(command) ? '' : stripToProgram(command);
  return STEPS.find(([, pattern, ...files]) => pattern.test(bare) && pickFile(frame, folder, ...files))?.[0];
}

export function judgeSetUpStep(frame: Frame, folder: string, command: string): Verdict | undefined {
  const group = findStepGroup(frame, folder, command);
  return group ? { purpose: 'install', group, fit: 0 } : undefined;
}

/** Git is told to ignore a file of this name, so each checkout has its own. */
function isIgnored(frame: Frame, folder: string, path: string): boolean {
  const name = baseName(path);
  return [folder, '']
    .flatMap((own) => readText(frame, own, '.gitignore').split('\n'))
    .some((line) => [name, `${name}*`, `*${name}`].includes(baseName(line.trim())));
}

/** Laravel takes a key of 32 characters, or one in base64. */
const lacksKey = (example: string): boolean => /^APP_KEY=(?!["']?base64:|\S{32}\s*$)/m.test(example);

type Step = { command: string; source: string };

function listDotenvSteps(frame: Frame, folder: string): Step[] {
  const source = pickFile(frame, folder, ...DOTENV_EXAMPLES);
  if (!source || pickFile(frame, folder, '.env')) return [];
  // A library's example is for its tests against some service, which few contributors run.
  const hasOnlyLibraries = frame.map.packages.some(
    ({ folder: own, published, entries }) =>
      own === folder && published && entries.length > 0 && entries.every(({ kind }) => kind === 'library'),
  );
  if (hasOnlyLibraries) return [];
  const isRead = frame.map.packages.some(
    (own) => own.folder === folder && Object.keys(own.dependencies).some((name) => READS_DOTENV.test(name)),
  );
  // Where Compose reads it and no package does, only the set-up guide can tell that development needs it.
  const isForCompose =
    listGuidePassages(frame).length > 0 &&
    COMPOSE_FILES.some((name) => /\benv_file:/.test(readText(frame, folder, name)));
  if (!isRead && (isForCompose || !isIgnored(frame, folder, '.env'))) return [];
  const key = lacksKey(frame.tree.text(source) ?? '') ? ['php artisan key:generate'] : [];
  return [`cp ${baseName(source)} .env`, ...key].map((command) => ({ command, source }));
}

/** Copies of the settings that git has only examples of, to be typed in the folder. `bin/setup` may make its own. */
export function listSettingsSteps(frame: Frame, folder: string): Step[] {
  if (/^[^#\n]*\b(cp|copy\w*)\b/m.test(readText(frame, folder, 'bin/setup'))) return [];
  const copies = [folder, inFolder(folder, 'config')].flatMap(frame.tree.listFiles).flatMap((source) => {
    const target = source.replace(EXAMPLE, '');
    const isNeeded =
      SETTINGS_FILE.test(baseName(target)) && !frame.tree.has(target) && isIgnored(frame, folder, target);
    return isNeeded
      ? [{ command: `cp ${relativeTo(folder, source)} ${relativeTo(folder, target)}`, source }]
      : [];
  });
  return [...listDotenvSteps(frame, folder), ...copies];
}
