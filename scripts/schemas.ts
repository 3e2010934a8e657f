// The build writes these to dist/schemas/, so they cannot fall behind the zod schemas.
import * as z from 'zod/mini';
import { notesOn } from '../core/knowledge/profile/fields.ts';
import { profileSchema } from '../core/knowledge/profile/schema.ts';
import { configSchema } from '../core/source/authored/config.ts';

function jsonSchemaOf(schema: z.ZodMiniType, title: string): object {
  const generated = z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      const { description } = notesOn(zodSchema);
      if (description) jsonSchema.description = description;
    },
  });
  return { $schema: generated.$schema, title, ...generated };
}

export const SCHEMAS: Record<string, object> = {
  'project-config.schema.json': jsonSchemaOf(profileSchema(), 'Project profile (docs/project-config.json)'),
  'ctxd.config.schema.json': jsonSchemaOf(configSchema, 'ctxd settings (ctxd.config.json)'),
};
