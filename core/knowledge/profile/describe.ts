import * as z from 'zod/mini';
import { elementOf, notesOn, type Schema, shapeOf, unwrapped } from './fields.ts';
import { profileSchema } from './schema.ts';

export interface FieldDescription {
  /** Such as `modules[].kind`. */
  path: string;
  type: string;
  required: boolean;
  description: string;
}

function typeOf(schema: Schema): string {
  const { values } = schema._zod;
  if (values) return Array.from(values, (value) => JSON.stringify(value)).join(' | ');
  const element = elementOf(schema);
  if (element && schema instanceof z.core.$ZodArray) return `${typeOf(element)}[]`;
  if (element)
    return element instanceof z.core.$ZodUnknown ? 'free-form object' : `map of ${typeOf(element)}`;
  const { refers } = notesOn(schema);
  return refers ? (refers === 'path' ? 'path' : 'regex') : schema._zod.def.type;
}

function fieldsOf(schema: Schema, prefix: string): FieldDescription[] {
  return Object.entries(shapeOf(schema) ?? {}).flatMap(([key, wrapped]) => {
    const own = unwrapped(wrapped);
    const path = prefix + key;
    const element = elementOf(own);
    return [
      { path, type: typeOf(own), required: own === wrapped, description: notesOn(own).description ?? '' },
      ...(element ? fieldsOf(element, `${path}[].`) : fieldsOf(own, `${path}.`)),
    ];
  });
}

/** Every field of the profile, parents first. */
export const describeProfile = (): FieldDescription[] => fieldsOf(profileSchema(), '');
