// Active Record's models, and the `schema.rb` that holds their columns.
import { toClassName, toSingular } from '../../../base/text/inflect.ts';
import { findOption, readLiteral, spell } from '../code.ts';
import { flattenStatements, readStatements, type Statement } from '../ruby.ts';
import type { Source } from '../source.ts';
import type { Declarations, Entity, Relation, TableChange } from '../types.ts';

const ASSOCIATION = /^(belongs_to|has_one|has_many|has_and_belongs_to_many)$/;
const NOT_COLUMN = /^(index|\w+_constraint)$/;

function readAssociation({ tokens }: Source, { name: macro, args }: Statement): Relation[] {
  const name = readLiteral(tokens, args[0]);
  if (!ASSOCIATION.test(macro) || !name) return [];
  // Its target may be any model, and none has its name.
  const polymorphic = findOption(tokens, args, 'polymorphic');
  if (polymorphic && !tokens.is(polymorphic[0], 'false')) return [];
  const option = (key: string): string | undefined => readLiteral(tokens, findOption(tokens, args, key));
  const isMany = macro.endsWith('many');
  const stated = option('class_name') ?? option('source_type');
  const source = option('source') ?? name;
  const target = stated ?? toClassName(isMany ? toSingular(source) : source);
  const via = stated ? undefined : option('through');
  return [{ name, target: target.replace(/^::/, ''), isMany, ...(via && { through: { via, source } }) }];
}

function readClasses(source: Source, statements: readonly Statement[], outer: string): Entity[] {
  const { tokens } = source;
  return statements.flatMap(({ span, line, block }) => {
    const [, keyword, own, parent = ''] =
      /^(class|module) ([\w:]+)(?:\s*<\s*([\w:]+))?/.exec(spell(tokens, span)) ?? [];
    if (!own) return [];
    const name = outer + own;
    const body = flattenStatements(block.filter((inner) => !/^(class|module|def)$/.test(inner.name)));
    const text = body.map((inner) => spell(tokens, inner.span)).join('\n');
    const isRecord =
      /^(::)?(ApplicationRecord|ActiveRecord::Base)$/.test(parent) || text.includes('Mongoid::Document');
    const isAbstract = /abstract_class\b(?!\s*=\s*false)/.test(text);
    const entity: Entity = {
      name,
      line,
      kind: keyword === 'module' ? 'part' : isAbstract ? 'base' : isRecord ? 'model' : 'heir',
      table: /\btable_name = ['":](\w+)/.exec(text)?.[1],
      bases: [
        parent,
        ...body
          .filter((inner) => inner.name === 'include')
          .flatMap(({ args }) => args.map((arg) => spell(tokens, arg))),
      ].filter(Boolean),
      columns: body
        .filter((inner) => inner.name === 'field')
        .map((inner) => ({ name: readLiteral(tokens, inner.args[0]) ?? '', line: inner.line })),
      relations: body.flatMap((inner) => readAssociation(source, inner)),
    };
    return [entity, ...readClasses(source, block, `${name}::`)];
  });
}

export const readRecords = (source: Source): Declarations => ({
  entities: readClasses(source, readStatements(source.tokens), ''),
});

export function readRailsSchema({ tokens }: Source): Declarations {
  const tables = flattenStatements(readStatements(tokens)).flatMap(
    ({ name, args, line, block }): TableChange[] => {
      const [table, target] = args.map((arg) => readLiteral(tokens, arg));
      if (name === 'add_foreign_key' && table && target) {
        const column = readLiteral(tokens, findOption(tokens, args, 'column')) ?? `${toSingular(target)}_id`;
        return [{ table, line, action: 'alter', columns: [], relations: [{ name: column, target }] }];
      }
      if (name !== 'create_table' || !table) return [];
      const columns = block
        .filter((inner) => !NOT_COLUMN.test(inner.name))
        .map((inner) => ({
          name: readLiteral(tokens, inner.args[0]) ?? inner.name,
          type: inner.name,
          line: inner.line,
        }));
      const key = findOption(tokens, args, 'id');
      const hasId = !findOption(tokens, args, 'primary_key') && !tokens.is(key?.[0] ?? -1, 'false');
      return [
        {
          table,
          line,
          action: 'create',
          columns: [...(hasId ? [{ name: 'id', type: readLiteral(tokens, key), line }] : []), ...columns],
          relations: [],
        },
      ];
    },
  );
  return { tables };
}
