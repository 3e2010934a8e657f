import config from '../../vitest.config.ts';

export default { test: { ...config.test, include: ['test/releases/record.ts'], globalSetup: [] } };
