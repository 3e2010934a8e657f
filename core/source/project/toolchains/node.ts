import { installs } from '../installed.ts';
import { detectManager, EXECUTORS } from './node-manager.ts';
import { membersTestCommand } from './node-members.ts';
import { buildNodeTestCommand } from './node-tests.ts';
import { pickFile, type Toolchain } from './toolchain.ts';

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
  testCommand: buildNodeTestCommand,
};
