// The build writes these to dist/schemas/, so they cannot fall behind the zod schemas.
import * as z from 'zod/mini';
import { getNotes } from '../../core/knowledge/profile/fields.ts';
import { profileSchema } from '../../core/knowledge/profile/schema.ts';
import { configSchema } from '../../core/source/authored/config.ts';

function toJsonSchema(schema: z.ZodMiniType, title: string): object {
  const generated = z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      const { description } = getNotes(zodSchema);
      if (description) jsonSchema.description = description;
    },
  });
  return { $schema: generated.$schema, title, ...generated };
}

export const SCHEMAS: Record<string, object> = {
  'project-config.schema.json': toJsonSchema(profileSchema(), 'Project profile (docs/project-config.json)'),
  'ctxd.config.schema.json': toJsonSchema(configSchema, 'ctxd settings (ctxd.config.json)'),
};
