// The building blocks of the profile's schema, and a walk over a value beside its schema.
import * as z from 'zod/mini';
import { errorMessage } from '../../base/errors.ts';
import { isRecord } from '../../base/text/json-value.ts';
import { compileRegex } from './regex.ts';

export type JsonPath = readonly (string | number)[];
export type Schema = z.core.$ZodType;

export interface FieldNotes {
  description?: string;
  /** What a string stands for. */
  refers?: 'path' | 'path regex' | 'text regex';
  /** On an object: names that people write by mistake, and the right ones. */
  slips?: Record<string, string>;
}

const notes = new WeakMap<Schema, FieldNotes>();

export const getNotes = (schema: Schema): FieldNotes => notes.get(schema) ?? {};

export function noted<T extends Schema>(schema: T, added: FieldNotes): T {
  notes.set(schema, { ...notes.get(schema), ...added });
  return schema;
}

function findSyntaxError(source: unknown): string | undefined {
  try {
    compileRegex(String(source));
    return undefined;
  } catch (error) {
    return `is not a valid regex (${errorMessage(error).split(': ').at(-1)?.toLowerCase()})`;
  }
}

export const isRegex = (source: string): boolean => findSyntaxError(source) === undefined;

function regex(refers: FieldNotes['refers']): z.ZodMiniString<string> {
  return noted(z.string().check(z.refine(isRegex, { error: ({ input }) => findSyntaxError(input) })), {
    refers,
  });
}

export const path = (): z.ZodMiniString<string> => noted(z.string(), { refers: 'path' });
export const pathRegex = (): z.ZodMiniString<string> => regex('path regex');
export const textRegex = (): z.ZodMiniString<string> => regex('text regex');

export const required = <T extends Schema>(schema: T, description: string): T =>
  noted(schema, { description });
export const optional = <T extends Schema>(schema: T, description: string): z.ZodMiniOptional<T> =>
  z.optional(noted(schema, { description }));

export const unwrapSchema = (schema: Schema): Schema =>
  schema instanceof z.core.$ZodOptional ? schema._zod.def.innerType : schema;

/** The fields of an object. A free-form object has none. */
export const objectShape = (schema: Schema): Record<string, Schema> | undefined =>
  schema instanceof z.core.$ZodObject ? schema._zod.def.shape : undefined;

/** What a list or a map holds. */
export function elementSchema(schema: Schema): Schema | undefined {
  if (schema instanceof z.core.$ZodArray) return schema._zod.def.element;
  return schema instanceof z.core.$ZodRecord ? schema._zod.def.valueType : undefined;
}

export interface Field {
  at: JsonPath;
  schema: Schema;
  value: unknown;
}

/** Every value that the schema knows, parents first. */
export function* walkFields(wrapped: Schema, value: unknown, at: JsonPath = []): Generator<Field> {
  const schema = unwrapSchema(wrapped);
  yield { at, schema, value };
  const shape = objectShape(schema) ?? {};
  const entries = Array.isArray(value) ? value.entries() : isRecord(value) ? Object.entries(value) : [];
  for (const [key, child] of entries) {
    const own = Object.hasOwn(shape, key) ? shape[key] : elementSchema(schema);
    if (own) yield* walkFields(own, child, [...at, key]);
  }
}
