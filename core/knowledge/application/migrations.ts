import { compose } from '../../base/text/compose.ts';

const HOME = /(^|\/)(migrations?|db\/migrate|db\/changelog|alembic\/versions|drizzle)\//; // drizzle/01.sql
const REVISION = /(^|\/)(alembic\/versions\/\w+|versions\/[\da-f]{4}[^/]{8,})\.py$/; // versions/3f2a9c1d_add_total.py
const MIGRATION = compose('i')`${HOME}(.*\/)?[Vv]?\d[^/]*(\/|\.)|${REVISION}`;

export const isMigrationPath = (path: string): boolean => MIGRATION.test(path);
