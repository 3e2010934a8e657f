import * as z from 'zod/mini';

export const MODULE_KINDS = ['purpose', 'invariant', 'ordering', 'trust', 'pitfall', 'bug'] as const;
export const PROJECT_KINDS = ['actor', 'flow', 'invariant'] as const;
export const DELTA_KINDS = ['behaviour', 'implication'] as const;

/** The subjects that are not modules. No module's name has an underscore. */
export const PROJECT = '_project';
export const DELTA = '_delta';

const lineNumber = z.int().check(z.gte(1));

/** Where a quote stood when it was checked, and the hashes by which to know its code again. */
const pinSchema = z.object({
  path: z.string(),
  quote: z.string(),
  blob: z.string(),
  line: lineNumber,
  endLine: lineNumber,
  /** Of the whole lines that the quote touches. */
  lines: z.string(),
  /** Of the file, blind to layout and comments. */
  shape: z.optional(z.string()),
  /** The declaration that holds the quote. */
  symbol: z.optional(z.string()),
  /** Of that declaration, where it is a function. */
  body: z.optional(z.string()),
});

export const claimSchema = z.object({
  kind: z.enum([...MODULE_KINDS, ...PROJECT_KINDS, ...DELTA_KINDS]),
  text: z.string(),
  pins: z.array(pinSchema).check(z.minLength(1)),
});

export const originSchema = z.object({
  model: z.string(),
  prompt: z.int(),
  at: z.string(),
  /** A hash of what the model read, blind to layout and comments. */
  content: z.string(),
  /** Hashes of its pieces, to tell which of several outdated readings is nearest. */
  pieces: z.array(z.string()),
  /** One of its requests went unanswered. */
  incomplete: z.optional(z.boolean()),
});

export const readingSchema = z.extend(originSchema, { claims: z.array(claimSchema) });

export type Pin = z.output<typeof pinSchema>;
export type Claim = z.output<typeof claimSchema>;
/** The accepted claims about one state of one subject. */
export type Reading = z.output<typeof readingSchema>;
export type Content = Pick<Reading, 'content' | 'pieces'>;
/** By subject. */
export type Shelf = ReadonlyMap<string, readonly Reading[]>;

export interface Place {
  path: string;
  line: number;
  endLine: number;
}

/** A claim that holds at this commit, with where each of its pins is now. */
export interface Placed {
  claim: Claim;
  places: Place[];
}
