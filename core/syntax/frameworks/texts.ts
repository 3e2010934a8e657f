// Files in no programming language that declare models or settings.
import { readPrismaSchema } from './models/prisma.ts';
import { readSql } from './models/sql.ts';
import { readEnvExample, readPlaceholders } from './settings.ts';
import type { Declarations } from './types.ts';

const ENV_FILE =
  /(^|\/)(\.env([.-](?!test|ci\b|e2e)[\w.-]+)?|[\w.-]*env[.-](example|sample|template|dist|defaults)[\w.-]*|\.?(example|sample)\.env)$/;

const SCRIPT = /\.([cm]?[jt]sx?|py|e?rb|php|go|sh|md|json|ya?ml\.\w+)$/; // .env.d.ts

export const isEnvFile = (path: string): boolean => ENV_FILE.test(path) && !SCRIPT.test(path);

const READERS: [path: RegExp, read: (text: string) => Declarations][] = [
  [/\.prisma$/, readPrismaSchema],
  [
    /^(?!.*([./_-](down|undo|rollback)[./_]|seed|\/U\d)).*(migrat|schema|structure|ddl|init|tables).*\.sql$/i,
    readSql,
  ],
  [ENV_FILE, readEnvExample],
  [/(^|\/)application(-\w+)?\.(properties|ya?ml)$/, readPlaceholders],
];

export const findTextReader = (path: string): ((text: string) => Declarations) | undefined =>
  /prisma$|sql$|env|application/.test(path) && !SCRIPT.test(path)
    ? READERS.find(([pattern]) => pattern.test(path))?.[1]
    : undefined;
