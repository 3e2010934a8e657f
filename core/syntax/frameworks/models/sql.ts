// The tables that SQL creates and alters, in a file of its own or in a program's strings.
import { compose } from '../../../base/text/compose.ts';
import { lineCounter } from '../../../base/text/lines.ts';
import type { Declarations, TableChange } from '../types.ts';

const NAME = /(?:[`"[]?\w+[`"\]]?\.)?[`"[]?(\w+)[`"\]]?/; // "public"."orders"
const IF_EXISTS = /(?:IF\s+(?:NOT\s+)?EXISTS\s+)?/;
const STATEMENT = compose('gi')`\b(CREATE|ALTER|DROP)\s+TABLE\s+${IF_EXISTS}(?:ONLY\s+)?${NAME}`;
const CONSTRAINT =
  /^(CONSTRAINT|PRIMARY|FOREIGN|UNIQUE|CHECK|INDEX|EXCLUDE|FULLTEXT|LIKE|KEY(?=\s*(\S+\s*)?\([^\d]))\b/i;
const COLUMN = compose()`^${NAME}\s+(\w+)`;
const REFERENCES = compose('i')`\bREFERENCES\s+${NAME}`;
const FOREIGN_KEY = compose('i')`FOREIGN\s+KEY\s*\w*\s*\(\s*${NAME}`;
const ADD = compose('i')`^ADD\s+(?:COLUMN\s+)?${IF_EXISTS}`;
const DROP = compose('i')`^DROP\s+(?:COLUMN\s+)?${IF_EXISTS}${NAME}`;
const DROPS_OTHER = /^DROP\s+(CONSTRAINT|PRIMARY|FOREIGN|INDEX|KEY|CHECK)\s+(?!CASCADE|RESTRICT)\S/i;
const RENAME = compose('i')`^RENAME\s+(?:(?:COLUMN\s+)?${NAME}\s+)??TO\s+${NAME}`;
/** Other quotes may be those of the program that holds the SQL, so only a default's hide a comment's marks. */
const DEFAULT_OR_COMMENT = /(\bDEFAULT\s+'[^'\n]*')|--.*|\/\*[\s\S]*?\*\//gi;
const UNDO = /^--\s*(\+goose down|\+migrate down|migrate:down|down\b)[\s\S]*/im;
const QUOTED = /'[^'\n]*'|`[\w.-]+`/;
/** A statement in a program needs no semicolon. A string that is joined to another goes on. */
const STRING_END = /(?<!\+\s*)`(?=\s*\)|,?[ \t]*\r?\n)|"""/;

/** The clauses between commas, up to the statement's end, each with its offset. */
function splitClauses(text: string, from: number): [string, number][] {
  const clauses: [string, number][] = [];
  const marks = compose('g')`(${QUOTED})|[(),;]|${STRING_END}|$`;
  marks.lastIndex = from;
  for (let [start, depth] = [from, 0], mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === '(') depth++;
    else if (mark[0] === ')' && depth > 0) depth--;
    else if (!mark[1] && (depth === 0 || mark[0] === '')) {
      const clause = text.slice(start, mark.index);
      clauses.push([clause.trim(), start + Math.max(clause.search(/\S/), 0)]);
      if (mark[0] !== ',') break;
      start = marks.lastIndex;
    }
  }
  return clauses;
}

function addDefinition(change: TableChange, clause: string, line: number): void {
  const [, name, type] = CONSTRAINT.test(clause) ? [] : (COLUMN.exec(clause) ?? []);
  if (name) change.columns.push({ name, type: type?.toLowerCase(), line });
  const [from, target] = [name ?? FOREIGN_KEY.exec(clause)?.[1], REFERENCES.exec(clause)?.[1]];
  if (from && target) change.relations.push({ name: from, target });
}

export function readSql(source: string): Declarations {
  const text = source
    .replace(UNDO, '')
    .replace(DEFAULT_OR_COMMENT, (found, value) => value ?? found.replace(/.+/g, ' '));
  const findLine = lineCounter(text);
  const tables = [...text.matchAll(STATEMENT)].flatMap(
    ({ 0: head, 1: verb = '', 2: table = '', index }, place, all): TableChange[] => {
      const action = verb.toLowerCase() as TableChange['action'];
      const change: TableChange = { table, line: findLine(index), action, columns: [], relations: [] };
      const end = index + head.length;
      const opener = /^\s*\(/.exec(text.slice(end, end + 40))?.[0];
      if (action === 'create' && !opener) return [];
      for (const [clause, offset] of action === 'drop'
        ? []
        : splitClauses(text.slice(0, all[place + 1]?.index), end + (opener?.length ?? 0))) {
        const [dropped, renamed] = [
          DROPS_OTHER.test(clause) ? undefined : DROP.exec(clause)?.[1],
          RENAME.exec(clause),
        ];
        if (action === 'create' || ADD.test(clause))
          addDefinition(change, clause.replace(ADD, ''), findLine(offset));
        else if (dropped) change.dropped = [...(change.dropped ?? []), dropped];
        else if (renamed?.[1]) change.renamed = [...(change.renamed ?? []), [renamed[1], renamed[2] ?? '']];
        else if (renamed) change.newName = renamed[2];
      }
      return [change];
    },
  );
  return { tables };
}
