import * as z from 'zod/mini';
import { PATHS } from '../../base/paths.ts';
import { parseJson } from '../../base/text/json.ts';
import { hasSwallowedBackslash, normalizeTypedPath, SWALLOWED_BACKSLASH } from '../../base/text/path.ts';
import { validateJson } from './validate.ts';

export const MODULE_NAME = /^[a-z0-9]+(-[a-z0-9]+)*$/;

const typedPath = z.string().check(z.refine((path) => !hasSwallowedBackslash(path), SWALLOWED_BACKSLASH));
const paths = z.optional(z.array(z.pipe(typedPath, z.transform(normalizeTypedPath))));
const atLeast = (minimum: number, fallback: number) => z._default(z.int().check(z.gte(minimum)), fallback);
const section = <Shape extends z.core.$ZodLooseShape>(shape: Shape) =>
  z.prefault(z.looseObject(shape), {} as never);

const listedModule = z.looseObject({
  name: z.string().check(z.regex(MODULE_NAME, 'must be kebab-case, such as "http-client"')),
  summary: z.optional(z.string()),
  priority: z._default(z.int(), 100),
  match: z
    .looseObject({ exactFiles: paths, prefixes: paths, globs: paths })
    .check(
      z.refine(
        (match) => [match.exactFiles, match.prefixes, match.globs].some((list) => list?.length),
        'needs at least one of exactFiles, prefixes and globs',
      ),
    ),
});

const place = z.pipe(typedPath.check(z.minLength(1)), z.transform(normalizeTypedPath));
const places = z.pipe(
  z.union([place, z.array(place).check(z.minLength(1))], 'must be a module or a glob, or a list of them'),
  z.transform((given) => [given].flat()),
);
const boundary = z.looseObject({ from: places, to: places, why: z.optional(z.string()) });

export const configSchema = z.looseObject({
  version: z.optional(z.literal(1, 'is not a version that this ctxd reads; upgrade ctxd')),
  discover: z._default(z.boolean(), true),
  /** The stable docs are tracked, and only the pre-commit step and the user's commands write them. */
  commitDocs: z._default(z.boolean(), false),
  modules: z
    ._default(z.array(listedModule), [])
    .check(
      z.refine(
        (modules) => new Set(modules.map(({ name }) => name)).size === modules.length,
        'two modules have the same name',
      ),
    ),
  /** Imports that `ctxd check` forbids. */
  boundaries: z._default(z.array(boundary), []),
  unmapped: section({ allowedGlobs: paths }),
  policy: section({
    defaultMode: z.optional(z.enum(['advisory', 'inject'])),
    unmatchedPathPolicy: z.optional(z.literal('warn-allow')),
    guardedTools: z.optional(z.array(z.string())),
    discoveryGatedOnIndex: z.optional(z.array(z.string())),
    bootstrapAlwaysReadable: z.optional(z.array(z.string())),
  }),
  /** Keys of one's own for the manifest, which is untracked and so cannot keep them for a team. */
  manifest: section({}),
  daemon: section({ debounceMs: atLeast(0, 300), idleExitMs: atLeast(1, 600_000) }),
  /** Only its pace: consent, the model, the cap and the endpoint never come from a tracked file. */
  enrich: section({
    debounceMs: atLeast(0, 30_000),
    concurrency: z._default(z.int().check(z.gte(1), z.lte(16)), 4),
  }),
  gate: section({
    strict: z._default(z.boolean(), false),
    check: z._default(z.boolean(), false),
    deadlineMs: atLeast(1, 60_000),
  }),
  /** Globs of other documents to check against the code, and of instruction files to leave alone. */
  drift: section({ include: paths, exclude: paths }),
  budgets: section({
    boot: atLeast(200, 1500),
    delta: atLeast(200, 500),
    index: atLeast(400, 4000),
    module: atLeast(200, 1500),
    feature: atLeast(200, 1500),
  }),
});

export type Config = z.output<typeof configSchema>;

export function parseConfig(text: string | undefined): Config {
  const source = text?.trim() ? text : '{}';
  return validateJson(configSchema, parseJson(source, PATHS.config), { file: PATHS.config, text: source });
}
