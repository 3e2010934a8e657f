import config from '../../vitest.config.ts';

export default { test: { ...config.test, include: ['test/e2e/package-managers.ts'] } };
