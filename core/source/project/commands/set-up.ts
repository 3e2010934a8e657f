// The steps of a set-up besides installing packages. Each has a group of its own, so that none displaces another.
import { inFolder, joinPath } from '../../../base/text/path.ts';
import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { pickFile, readText } from '../toolchains/toolchain.ts';
import { stripToProgram } from './shell.ts';
import type { Verdict } from './verdict.ts';

/** The first word of a step's group, in the order that the steps are taken. A workspace's own install is `packages`. */
const STAGES = ['global', 'settings', 'packages', 'tools', 'key', 'database', 'seed'];

const COPIES_SETTINGS =
  /^cp (?:-n )?(\S+\.(?:example|sample|dist|template)\S*|\S*\.env\.(?:dev|local)\w*) \S+$/;
/** Each step's group, and a file without which it cannot run. */
const STEPS: readonly [group: string, pattern: RegExp, ...files: string[]][] = [
  ['global melos', /^(dart|flutter) pub global activate melos( [\d.^]+)?$/, 'melos.yaml', 'pubspec.yaml'],
  ['global corepack', /^corepack enable( pnpm| yarn)?$/, 'package.json'],
  ['key', /^artisan key:generate$/, 'artisan'],
  ['database', /^(rails|rake) db:(setup|create( db:(migrate|schema:load|seed))*)$/, 'config.ru'],
  ['database', /^mix ecto\.(create|setup)$/, 'config/dev.exs'],
  ['database', /^console doctrine:database:create$/, 'bin/console'],
  ['seed', /^(rails|rake) db:seed$/, 'db/seeds.rb'],
  ['seed', /^artisan (db:seed|migrate --seed)$/, 'artisan'],
  ['seed', /^prisma db seed$/, 'prisma/schema.prisma'],
];
/** Packages that read `.env` when the application starts. */
const READS_DOTENV = /^(dotenv(-cli|-rails)?|python-dotenv|django-environ|next|nuxt|laravel\/framework)$/;

export function rankStage({ group }: Pick<Verdict, 'group'>): number {
  const stage = STAGES.indexOf(group.split(' ')[0] ?? '');
  return stage < 0 ? STAGES.indexOf('packages') : stage;
}

function findStepGroup(frame: Frame, folder: string, command: string): string | undefined {
  const copied = COPIES_SETTINGS.exec(command)?.[1];
  if (copied)
    return frame.tree.has(joinPath(folder, copied) ?? '') ? `settings ${inFolder(folder, '')}` : undefined;
  // A variable aims it at another environment's database.
  const bare = /^\w+=/.test(command) ? '' : stripToProgram(command);
  return STEPS.find(([, pattern, ...files]) => pattern.test(bare) && pickFile(frame, folder, ...files))?.[0];
}

export function judgeSetUpStep(frame: Frame, folder: string, command: string): Verdict | undefined {
  const group = findStepGroup(frame, folder, command);
  return group ? { purpose: 'install', group, fit: 0 } : undefined;
}

/** What an application that reads `.env` needs where git has only an example of it. Typed in its folder. */
export function listSettingsSteps(frame: Frame, root: Package): { command: string; source: string }[] {
  const name = ['.env.example', '.env.sample'].find((own) => pickFile(frame, root.folder, own));
  const isRead = Object.keys(root.dependencies).some((own) => READS_DOTENV.test(own));
  const isLibrary = root.published && !pickFile(frame, root.folder, 'artisan');
  if (!name || !isRead || isLibrary || pickFile(frame, root.folder, '.env', 'bin/setup')) return [];
  const source = inFolder(root.folder, name);
  const lacksKey = /^APP_KEY=\s*$/m.test(readText(frame, root.folder, name));
  return [`cp ${name} .env`, ...(lacksKey ? ['php artisan key:generate'] : [])].map((command) => ({
    command,
    source,
  }));
}
