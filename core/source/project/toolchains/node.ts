import type { Package } from '../../modules/types.ts';
import type { Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { isPlaceholder, membersTestCommand } from './node-members.ts';
import { inDir, joinTargets, MAX_TARGETS, pickFile, readText, type Toolchain } from './toolchain.ts';

const LOCKFILES = {
  pnpm: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'],
  yarn: ['yarn.lock'],
  bun: ['bun.lock', 'bun.lockb'],
};
export const EXECUTORS: Record<string, string> = { npm: 'npx', pnpm: 'pnpm exec', yarn: 'yarn', bun: 'bunx' };

const RUNNERS: readonly [name: string, command: string][] = [
  ['vitest', 'vitest run'],
  ['jest', 'jest'],
  ['mocha', 'mocha'],
  ['ava', 'ava'],
];

export function detectManager(frame: Frame, root: Package): string {
  const stated = /"packageManager"\s*:\s*"(npm|pnpm|yarn|bun)@/.exec(
    readText(frame, root.folder, 'package.json'),
  )?.[1];
  return (
    stated ??
    Object.entries(LOCKFILES).find(([, names]) => pickFile(frame, root.folder, ...names))?.[0] ??
    'npm'
  );
}

// `bun test` is Bun's own runner, not the script.
export const scriptCommand = (manager: string, name: string): string =>
  name === 'test' && manager !== 'bun' ? `${manager} test` : `${manager} run ${name}`;

/** A script that names these tests' folder or project knows better than a guess how to run them. */
function dedicatedScript(holder: Package, folder: string): string | undefined {
  if (!folder.includes('/')) return undefined;
  const names = (script: string): boolean =>
    script.split(/\s+/).some((word) => word.replace(/\/\*?$/, '') === folder);
  return Object.entries(holder.scripts).find(
    ([name, script]) => name.startsWith('test') && names(script),
  )?.[0];
}

/** Of several vitest configs that the scripts name, the one whose `include` starts where these tests do. */
function pickVitestConfig(frame: Frame, holder: Package, target: string): string {
  const top = target.trim().split('/')[0];
  const configs = Object.values(holder.scripts).flatMap(
    (script) => /vitest.{0,40} (?:-c|--config)[ =](\S+)/.exec(script)?.[1] ?? [],
  );
  const config = configs.find(
    (name) =>
      /\binclude: ?\[\s*['"](?:\.\/)?([\w-]+)\//.exec(readText(frame, holder.folder, name))?.[1] === top,
  );
  return config ? ` -c ${config}` : '';
}

export const node: Toolchain = {
  ecosystem: 'npm',
  extensions: ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte'],
  usual(frame, root) {
    const manager = detectManager(frame, root);
    const isLocked = manager === 'npm' && pickFile(frame, root.folder, 'package-lock.json');
    const needsPackages = Object.keys({ ...root.dependencies, ...root.devDependencies }).length > 0;
    const isNx = pickFile(frame, root.folder, 'nx.json') !== undefined;
    const nx = (target: string): string | false => isNx && `${EXECUTORS[manager]} nx run-many -t ${target}`;
    const install = isLocked ? 'npm ci' : (needsPackages || manager !== 'npm') && `${manager} install`;
    const test = nx('test') || membersTestCommand(frame, root.folder, manager);
    const hasPrisma =
      pickFile(frame, root.folder, 'prisma/migrations/migration_lock.toml') && installs(frame, 'prisma');
    const migrate = hasPrisma && `${EXECUTORS[manager]} prisma migrate deploy`;
    return { install, build: nx('build'), test, lint: nx('lint'), migrate };
  },
  testCommand(frame, paths, owner, root) {
    const manager = detectManager(frame, root);
    if (owner.scripts.test?.startsWith('nx run '))
      return inDir(root.folder, `${EXECUTORS[manager]} ${owner.scripts.test}`);
    const hasTests = ({ scripts }: Package): boolean => Boolean(scripts.test && !isPlaceholder(scripts.test));
    const holder = hasTests(owner) ? owner : root;
    const targets = joinTargets(paths, holder.folder);
    const dedicated = dedicatedScript(holder, targets.trim().replace(/\/[^/]*\.\w+( .*)?$/, ''));
    if (dedicated) return inDir(holder.folder, scriptCommand(manager, dedicated));
    const tools = { ...root.devDependencies, ...holder.devDependencies };
    const inScript = ([name]: (typeof RUNNERS)[number]): boolean =>
      new RegExp(`\\b${name}\\b`).test(holder.scripts.test ?? '');
    const isNodeTest = /\bnode\b.*--test\b/.test(holder.scripts.test ?? '');
    const runner =
      RUNNERS.find(inScript) ?? (isNodeTest ? undefined : RUNNERS.find(([name]) => name in tools));
    const usesBun =
      /\bbun test\b/.test(holder.scripts.test ?? '') || (manager === 'bun' && !runner && !hasTests(holder));
    if (usesBun && !RUNNERS.some(inScript)) return inDir(holder.folder, `bun test${targets}`);
    // With no build step or flags, Node runs a test file as it is.
    if (holder.scripts.test === 'node --test' && paths.length <= MAX_TARGETS)
      return inDir(holder.folder, `node --test${targets}`);
    if (!runner) return hasTests(holder) ? inDir(holder.folder, scriptCommand(manager, 'test')) : undefined;
    const config = runner[0] === 'vitest' ? pickVitestConfig(frame, holder, targets) : '';
    return inDir(holder.folder, `${EXECUTORS[manager]} ${runner[1]}${config}${targets}`);
  },
};
