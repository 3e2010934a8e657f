import { expect, test } from 'vitest';
import { createRepo } from '../../support/repo.ts';
import { useEnv } from '../../support/spawn.ts';
import { CART_DOC, drive, SHOP } from './support.ts';

const key = process.env.CTXD_TEST_LIVE_KEY;

// It spends a few thousand tokens, so it has a variable of its own: a key in the environment is not enough.
test.skipIf(!key)(
  'the live API accepts the requests, and its quotes check (set CTXD_TEST_LIVE_KEY)',
  async () => {
    useEnv({ ANTHROPIC_API_KEY: key, CTXD_MODEL: process.env.CTXD_TEST_LIVE_MODEL });
    const repo = drive(createRepo(SHOP));
    const result = await repo.enrich();
    expect(result).toMatchObject({ requests: 3, waiting: [], errors: [] });
    expect(result.claims.accepted).toBeGreaterThan(result.claims.dropped);
    expect(repo.read(CART_DOC)).toContain('[model]');
  },
);
