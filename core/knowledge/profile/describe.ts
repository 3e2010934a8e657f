import * as z from 'zod/mini';
import { elementSchema, getNotes, objectShape, type Schema, unwrapSchema } from './fields.ts';
import { profileSchema } from './schema.ts';

export interface FieldDescription {
  /** Such as `modules[].kind`. */
  path: string;
  type: string;
  required: boolean;
  description: string;
}

function nameType(schema: Schema): string {
  const { values } = schema._zod;
  if (values) return Array.from(values, (value) => JSON.stringify(value)).join(' | ');
  const element = elementSchema(schema);
  if (element && schema instanceof z.core.$ZodArray) return `${nameType(element)}[]`;
  if (element)
    return element instanceof z.core.$ZodUnknown ? 'free-form object' : `map of ${nameType(element)}`;
  const { refers } = getNotes(schema);
  return refers ? (refers === 'path' ? 'path' : 'regex') : schema._zod.def.type;
}

function describeFields(schema: Schema, prefix: string): FieldDescription[] {
  return Object.entries(objectShape(schema) ?? {}).flatMap(([key, wrapped]) => {
    const own = unwrapSchema(wrapped);
    const path = prefix + key;
    const element = elementSchema(own);
    return [
      { path, type: nameType(own), required: own === wrapped, description: getNotes(own).description ?? '' },
      ...(element ? describeFields(element, `${path}[].`) : describeFields(own, `${path}.`)),
    ];
  });
}

/** Every field of the profile, parents first. */
export const describeProfile = (): FieldDescription[] => describeFields(profileSchema(), '');
