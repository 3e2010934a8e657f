// Migrations that call a schema builder, as Laravel's, Knex's and Kysely's do.
import { compose } from '../../../base/text/compose.ts';
import { toPlural, toSnakeCase } from '../../../base/text/inflect.ts';
import { type Call, findCalls, readChain, readLiteral, readTypeName, readWords, type Span } from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, TableChange } from '../types.ts';

const ACTIONS: [RegExp, TableChange['action']][] = [
  [/^create(Table(IfNotExists)?)?$/, 'create'],
  [/^(table|alterTable|rename(Table)?)$/, 'alter'],
  [/^drop(Table)?(IfExists)?$/, 'drop'],
];
const INDEX = /index|unique|primary|foreign|full[tT]ext|spatialIndex/;
const TABLE_OPTION = /comment|engine|charset|collat\w+|check\w*/;
const ALTERATION = /set\w*Nullable|drop\w+|rename\w*/;
const NOT_COLUMN = compose()`^(${INDEX}|${TABLE_OPTION}|${ALTERATION})$`;
/** Calls that add columns without naming them. */
const IMPLIED: Record<string, string[]> = {
  id: ['id'],
  increments: ['id'],
  timestamps: ['created_at', 'updated_at'],
  timestampsTz: ['created_at', 'updated_at'],
  softDeletes: ['deleted_at'],
  rememberToken: ['remember_token'],
};

type OpenChange = TableChange & Required<Pick<TableChange, 'dropped' | 'renamed'>>;

function readBuilder({ tokens }: Source, [from, to]: Span, change: OpenChange): void {
  for (let at = from; at < to; at++) {
    const [head, call, ...rest] = /^(table|t|blueprint)$/.test(tokens.text(at)) ? readChain(tokens, at) : [];
    if (!head || head.args || !call?.args) continue;
    const { name: type, args } = call;
    const [first, second] = args.map((arg) => readLiteral(tokens, arg));
    const line = tokens.line(at);
    if (/^drop(Columns?|ConstrainedForeignId)$/.test(type))
      change.dropped.push(...args.flatMap((arg) => readWords(tokens, arg)));
    if (type === 'rename' && first && args.length === 1) change.newName = first;
    if (type === 'renameColumn' && first && second) change.renamed.push([first, second]);
    const name =
      type === 'foreignIdFor' ? (second ?? `${toSnakeCase(readTypeName(tokens, args[0]) ?? '')}_id`) : first;
    const names = /morphs$/i.test(type)
      ? [`${name}_type`, `${name}_id`]
      : name
        ? [name]
        : Object.hasOwn(IMPLIED, type)
          ? (IMPLIED[type] ?? [])
          : [];
    if (!NOT_COLUMN.test(type)) change.columns.push(...names.map((own) => ({ name: own, type, line })));
    const link = rest.find((step) => /^(on|inTable|constrained)$/.test(step.name));
    if (link && name)
      change.relations.push({
        name,
        target: readLiteral(tokens, link.args?.[0]) ?? toPlural(name.replace(/_id$/, '')),
      });
  }
}

/** Kysely chains its columns to the table. */
function readChained({ tokens }: Source, call: Call, change: OpenChange): void {
  for (const { name: step, at, end, args = [] } of readChain(tokens, call.at)) {
    const [name, second] = args.map((arg) => readLiteral(tokens, arg));
    if (name && step === 'dropColumn') change.dropped.push(name);
    if (name && second && step === 'renameColumn') change.renamed.push([name, second]);
    if (!name || step !== 'addColumn') continue;
    change.columns.push({ name, type: second, line: tokens.line(at) });
    const key = readLiteral(tokens, findCalls(tokens, /^references$/, [at, end])[0]?.args[0]);
    if (key) change.relations.push({ name, target: key.split('.').at(-2) ?? key });
  }
}

export function readMigration(source: Source): Declarations {
  const { tokens } = source;
  const findWord = (word: string): number =>
    tokens.indexAt(
      tokens.source.search(new RegExp(String.raw`(function |exports\.|const |async )${word}\b|$`)),
    );
  const [up, down] = [findWord('up'), findWord('down')];
  const isOnSchema = ({ at }: Call): boolean =>
    /^schema$/i.test(tokens.text(at - 2)) ||
    tokens.is(at - 3, 'Schema') ||
    /Table/.test(tokens.text(at)) ||
    tokens.is(at - 3, ')');
  const tables = findCalls(
    tokens,
    /^(create|table|alter|rename|drop)/,
    down > up ? [0, down] : [up < tokens.count ? up : 0, tokens.count],
  ).flatMap((call): TableChange[] => {
    const action = ACTIONS.find(([name]) => name.test(call.name))?.[1];
    const [table, newName] = call.args.map((arg) => readLiteral(tokens, arg));
    if (!action || !table || !isOnSchema(call)) return [];
    const change: OpenChange = {
      table,
      newName,
      line: tokens.line(call.at),
      action,
      columns: [],
      relations: [],
      dropped: [],
      renamed: [],
    };
    if (call.args[1]) readBuilder(source, call.args[1], change);
    else readChained(source, call, change);
    return [change];
  });
  return { tables };
}
