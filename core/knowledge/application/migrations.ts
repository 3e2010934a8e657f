import { compose } from '../../base/text/compose.ts';

const HOME = /(^|\/)(migrations?|db\/migrate|db\/changelog|alembic\/versions|drizzle)\//; // drizzle/01.sql
const MIGRATION = compose('i')`${HOME}(.*\/)?[Vv]?\d[^/]*(\/|\.)|(^|\/)alembic\/versions\/\w+\.py$`;

export const isMigrationPath = (path: string): boolean => MIGRATION.test(path);
