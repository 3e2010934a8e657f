import { openRepository } from '../../../core/base/git/repository.ts';
import { scanProject } from '../../../core/knowledge/profile/scan/scan.ts';
import { createRepo, type Files } from '../../support/repo.ts';

export const PROFILE = 'docs/project-config.json';

export const REQUIRED = {
  schemaVersion: 2,
  framework: { name: '' },
  designSystem: { docsPath: '', appMappings: [] },
};

export const profileWith = (sections: object) => JSON.stringify({ ...REQUIRED, ...sections }, null, 2);

export const npmPackage = (name: string, dependencies: string[] = [], rest: object = {}) =>
  JSON.stringify({ name, dependencies: Object.fromEntries(dependencies.map((own) => [own, '1'])), ...rest });

export const busRule = (changes: object = {}) => ({
  name: 'bus',
  edgeKind: 'MESSAGE_BUS',
  source: { filePattern: '*.ts', contentPattern: "publish\\('([\\w.]+)'" },
  target: { filePattern: '*.ts', contentPattern: "subscribe\\('([\\w.]+)'" },
  matchBy: 'key-equals',
  ...changes,
});

export const SHOP: Files = {
  'package.json': npmPackage('shop', [], {
    private: true,
    workspaces: ['apps/*', 'packages/*'],
    scripts: { test: 'vitest run', e2e: 'playwright test' },
    devDependencies: { vitest: '1', '@playwright/test': '1' },
  }),
  'playwright.config.ts': "export default { testDir: './e2e' };\n",
  'e2e/cart.spec.ts': "import { test } from '@playwright/test';\n",
  'apps/api/package.json': npmPackage('api', ['express', 'pg', 'kafkajs'], { description: 'Takes orders' }),
  'apps/api/Dockerfile': 'FROM node\n',
  'apps/api/src/server.ts':
    "import express from 'express';\nconst app = express();\napp.get('/orders/:id', () => bus.publish('order.seen'));\n",
  'apps/api/src/audit.ts': "bus.subscribe('order.seen', () => {});\n",
  'apps/web/package.json': npmPackage('web', ['react', '@mui/material']),
  'apps/web/index.html': '<div></div>\n',
  'apps/web/src/App.tsx': "import 'react';\nexport const load = (id) => fetch(`/orders/${id}`);\n",
  'apps/web/src/app.scss': '.app {}\n',
  'packages/money/package.json': npmPackage('money', [], { main: 'index.ts' }),
  'packages/money/index.ts': 'export const cents = 100;\n',
  'packages/money/index.test.ts': "import 'vitest';\n",
  '.github/workflows/ci.yml': 'on: push\n',
};

/** A repository whose scans run in this process. */
export function scannable(files: Files) {
  const repo = createRepo(files);
  return { ...repo, scan: (options = {}) => scanProject(openRepository(repo.root), options) };
}
