import type { Declarations, Entity, Setting } from '../types.ts';

/** A field whose type is another model becomes a relation when the models are joined. */
export function readPrismaSchema(text: string): Declarations {
  const entities: Entity[] = [];
  const settings: Setting[] = [];
  let open: Entity | undefined;
  for (const [index, written] of text.split('\n').entries()) {
    const [code, line] = [written.replace(/(^|\s)\/\/.*/, '').trim(), index + 1];
    const [, name, type] = /^(\w+)\s+(\w+(?:\[\]|\?)?)/.exec(code) ?? [];
    const variable = /\benv\("(\w+)"\)/.exec(code)?.[1];
    if (variable) settings.push({ name: variable, line });
    if (!open && name === 'model' && type) {
      open = { name: type, line, kind: 'model', columns: [], relations: [] };
      entities.push(open);
    } else if (code.startsWith('}')) open = undefined;
    else if (open && name) open.columns.push({ name, type, line });
    else if (open) open.table ??= /^@@map\((?:name:\s*)?"(\w+)"/.exec(code)?.[1];
  }
  return { entities, settings };
}
