// Models that one call declares: Drizzle's, Mongoose's, Sequelize's and TypeORM's schemas, and SQLAlchemy's plain tables.
import {
  type Call,
  findCalls,
  findChainStart,
  findOption,
  readItems,
  readLeadingChain,
  readLiteral,
  readPair,
  readTypeName,
  type Span,
  spell,
} from '../code.ts';
import type { Source } from '../source.ts';
import type { Column, Declarations, Entity, Relation } from '../types.ts';

/** `references(() => users.id)`, `ref: 'User'` and `references: { model: 'users' }`. */
const REFERENCE = /\breferences\(\s*\([^)]*\)[^=]{0,40}=>\s*(\w+)|\b(?:ref|model)\s*:\s*['"]?(\w+)/;

function readFields({ tokens }: Source, object: Span): Pick<Entity, 'columns' | 'relations'> {
  const columns: Column[] = [];
  const relations: Relation[] = [];
  // Drizzle also takes `(t) => ({…})`.
  const fields = tokens.is(object[1] - 1, ')')
    ? readItems(tokens, [tokens.partner(object[1] - 1) + 1, object[1] - 1])
    : readItems(tokens, object);
  for (const field of fields ?? []) {
    const [name, value] =
      readPair(tokens, field) ?? (field[1] === field[0] + 1 ? [tokens.text(field[0]), field] : []);
    if (!name || !value) continue;
    const steps = readLeadingChain(tokens, findOption(tokens, [value], 'type') ?? value);
    columns.push({
      name,
      line: tokens.line(field[0]),
      type: value === field ? undefined : (steps.find(({ args }) => args) ?? steps.at(-1))?.name,
    });
    const [, table, model] = REFERENCE.exec(spell(tokens, value)) ?? [];
    const target = table ?? model;
    if (target) relations.push({ name, target, isMany: /^(\{\s*type:\s*)?\[/.test(spell(tokens, value)) });
  }
  return { columns, relations };
}

/** The class that a static method is called on. */
const nameReceiver = (source: Source, call: number): string | undefined =>
  /^(this|super)$/.test(source.tokens.text(call - 2))
    ? source.findFunction(call)?.parent
    : source.tokens.text(call - 2);

/** Drizzle's `relations(users, ({ many }) => ({ posts: many(posts) }))`. */
const readDrizzleRelations = ({ tokens }: Source): NonNullable<Declarations['associations']> =>
  findCalls(tokens, /^relations$/).flatMap(({ at, end }) =>
    findCalls(tokens, /^(one|many)$/, [at, end]).map((call) => ({
      owner: tokens.text(at + 2),
      name: tokens.text(call.at - 2),
      target: tokens.text(call.at + 2),
      isMany: call.name === 'many',
    })),
  );

type Found = { name?: string; table?: string; fields?: Span };

function findSchema(source: Source, value: Span | undefined): Span | undefined {
  const { tokens } = source;
  const [head] = value ? readLeadingChain(tokens, value) : [];
  const made = (head && !head.args && source.findBinding(head.name, head.at)?.value) || value;
  return made && readLeadingChain(tokens, made).find(({ name }) => name === 'Schema')?.args?.[0];
}

/** Each call that declares a model, and where it has the name, the table and the fields. */
const DECLARERS: [RegExp, (source: Source, call: Call) => Found | undefined][] = [
  [
    /^([a-z]\w*Table|table)$/,
    (source, { at, name, args }) =>
      source.tokens.source.includes('drizzle-orm') &&
      source.tokens.isString(at + 2) &&
      (name !== 'table' || source.tokens.is(at - 1, '.'))
        ? {
            name: source.findAssigned(findChainStart(source.tokens, at))?.name,
            table: readLiteral(source.tokens, args[0]),
            fields: args[1],
          }
        : undefined,
  ],
  [
    /^model$/,
    (source, { args }) =>
      source.tokens.source.includes('mongoose') && args[1]
        ? { name: readLiteral(source.tokens, args[0]), fields: findSchema(source, args[1]) ?? args[1] }
        : undefined,
  ],
  [
    /^EntitySchema$/,
    ({ tokens }, { args }) => ({
      name: readLiteral(tokens, findOption(tokens, args, 'name')),
      table: readLiteral(tokens, findOption(tokens, args, 'tableName')),
      fields: findOption(tokens, args, 'columns'),
    }),
  ],
  [
    /^(define|init)$/,
    (source, { at, name, args }) => {
      const { tokens } = source;
      const fields = args[name === 'init' ? 0 : 1];
      if (!fields || !/\b((DataTypes|Sequelize)\.|STRING\b|INTEGER\b)/.test(spell(tokens, fields)))
        return undefined;
      const table = readLiteral(tokens, findOption(tokens, args.slice(-1), 'tableName'));
      return {
        name: name === 'init' ? nameReceiver(source, at) : readLiteral(tokens, args[0]),
        table,
        fields,
      };
    },
  ],
];

export function readObjectModels(source: Source): Declarations {
  const { tokens } = source;
  const entities = DECLARERS.flatMap(([names, read]) =>
    findCalls(tokens, names).flatMap((call): Entity[] => {
      const { name, table, fields } = read(source, call) ?? {};
      return name && fields
        ? [{ name, table, line: tokens.line(call.at), kind: 'model', ...readFields(source, fields) }]
        : [];
    }),
  );
  const associations = findCalls(tokens, /^(hasOne|hasMany|belongsTo|belongsToMany)$/).flatMap(
    ({ at, name, args }) => {
      const target = readTypeName(tokens, args[0]);
      const owner = nameReceiver(source, at);
      return owner && target
        ? [
            {
              owner,
              name: readLiteral(tokens, findOption(tokens, args, 'as')) ?? target,
              target,
              isMany: name.endsWith('Many'),
            },
          ]
        : [];
    },
  );
  return { entities, associations: [...associations, ...readDrizzleRelations(source)] };
}

export function readCoreTables({ tokens }: Source): Declarations {
  const entities = findCalls(tokens, /^Table$/).flatMap(({ at, args, end }): Entity[] => {
    const name = readLiteral(tokens, args[0]);
    const fields = findCalls(tokens, /^Column$/, [at, end]).map((call) => ({
      name: readLiteral(tokens, call.args[0]) ?? '',
      line: tokens.line(call.at),
      target: /ForeignKey\(\s*['"](\w+)/.exec(spell(tokens, [call.at, call.end]))?.[1],
    }));
    const columns = fields.map((field) => ({ name: field.name, line: field.line }));
    const relations = fields.flatMap((field) =>
      field.target ? [{ name: field.name, target: field.target }] : [],
    );
    return name && fields.length > 0
      ? [{ name, line: tokens.line(at), kind: 'model', columns, relations }]
      : [];
  });
  return { entities };
}
