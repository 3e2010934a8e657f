import type { Frame } from '../../snapshot/types.ts';
import { installs } from '../installed.ts';
import { detectManager, EXECUTORS } from './node-manager.ts';
import { membersTestCommand } from './node-members.ts';
import { buildNodeTestCommand } from './node-tests.ts';
import { pickFile, type Toolchain } from './toolchain.ts';

const MAX_PROJECTS = 40;

/** A project has a script or a target of this name, or a plug-in is told to infer one. */
function hasNxTarget({ tree, map }: Frame, target: string): boolean {
  const declared = new RegExp(`"${target}"\\s*:\\s*\\{`);
  const inferred = new RegExp(`[tT]argetName"\\s*:\\s*"${target}"`);
  return (
    map.packages.some(({ scripts, folder }) => target in scripts && !map.roleOfFolder(folder)) ||
    tree
      .named('project.json')
      .slice(0, MAX_PROJECTS)
      .some((path) => declared.test(tree.text(path) ?? '')) ||
    tree.named('nx.json').some((path) => inferred.test(tree.text(path) ?? ''))
  );
}

export const node: Toolchain = {
  ecosystem: 'npm',
  extensions: ['.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs', '.vue', '.svelte'],
  usual(frame, root) {
    const manager = detectManager(frame, root);
    const isLocked = manager === 'npm' && pickFile(frame, root.folder, 'package-lock.json');
    const needsPackages = Object.keys({ ...root.dependencies, ...root.devDependencies }).length > 0;
    const isNx = pickFile(frame, root.folder, 'nx.json') !== undefined;
    const nx = (target: string): string | false =>
      isNx && hasNxTarget(frame, target) && `${EXECUTORS[manager]} nx run-many -t ${target}`;
    const install = isLocked ? 'npm ci' : (needsPackages || manager !== 'npm') && `${manager} install`;
    const test = nx('test') || membersTestCommand(frame, root.folder, manager);
    const hasPrisma =
      pickFile(frame, root.folder, 'prisma/migrations/migration_lock.toml') && installs(frame, 'prisma');
    const migrate = hasPrisma && `${EXECUTORS[manager]} prisma migrate deploy`;
    return { install, build: nx('build'), test, lint: nx('lint'), migrate };
  },
  testCommand: buildNodeTestCommand,
};
