// Files in no programming language that declare routes, models or settings.
import { compose } from '../../base/text/compose.ts';
import { readPrismaSchema } from './models/prisma.ts';
import { readSql } from './models/sql.ts';
import { readRouteConfig } from './routes/symfony.ts';
import { readEnvExample, readErbVariables, readPlaceholders } from './settings.ts';
import type { Declarations } from './types.ts';

const DOT_ENV = /\.env([.-](?!test|ci\b|e2e)[\w.-]+)?/; // .env.local
const ENV_EXAMPLE = /[\w.-]*env[.-](example|sample|template|dist|defaults)[\w.-]*|\.?(example|sample)\.env/;
const ENV_FILE = compose()`(^|\/)(${DOT_ENV}|${ENV_EXAMPLE})$`;

const UNDO_OR_SEED = /[./_-](down|undo|rollback)[./_]|seed|\/U\d/; // Flyway's undo: /U2__add_orders.sql
const SCHEMA_WORD = /migrat|schema|structure|ddl|init|tables/;
const SCHEMA_FILE = compose('i')`^(?!.*(${UNDO_OR_SEED})).*(${SCHEMA_WORD}).*\.sql$`;

const SCRIPT = /\.([cm]?[jt]sx?|py|e?rb|php|go|sh|md|json|ya?ml\.\w+)$/; // .env.d.ts

export const isEnvFile = (path: string): boolean => ENV_FILE.test(path) && !SCRIPT.test(path);

const READERS: [path: RegExp, read: (text: string) => Declarations][] = [
  [/\.prisma$/, readPrismaSchema],
  [SCHEMA_FILE, readSql],
  [ENV_FILE, readEnvExample],
  [/(^|\/)application(-\w+)?\.(properties|ya?ml)$/, readPlaceholders],
  [/(^|\/)config\/database\.yml$/, readErbVariables],
  [/(^|\/)config\/routes(\/[\w-]+)?\.ya?ml$/, readRouteConfig],
];

export const findTextReader = (path: string): ((text: string) => Declarations) | undefined =>
  /prisma$|sql$|env|application|routes|database\.yml$/.test(path) && !SCRIPT.test(path)
    ? READERS.find(([pattern]) => pattern.test(path))?.[1]
    : undefined;
