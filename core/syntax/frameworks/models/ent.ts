// Go's ent, whose schemas list their fields and edges in methods.
import { type Call, findCalls, readChain, readLiteral, spell } from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, Entity } from '../types.ts';

const SCHEMA = /\b(\w+) struct \{\s*ent\.Schema\b/g;

export function readEntSchemas(source: Source): Declarations {
  const { tokens } = source;
  const calls = findCalls(tokens, /^[A-Z]/).filter(({ at }) => tokens.isString(at + 2));
  const entities = Array.from(tokens.source.matchAll(SCHEMA), ({ 1: name = '', index }): Entity => {
    const keep = (builder: string): Call[] =>
      calls.filter(({ at }) => tokens.is(at - 2, builder) && source.findFunction(at)?.parent === name);
    const readName = ({ args }: Call): string => readLiteral(tokens, args[0]) ?? '';
    return {
      name,
      line: tokens.line(tokens.indexAt(index)),
      kind: 'model',
      columns: keep('field').map((call) => ({
        name: readName(call),
        type: call.name,
        line: tokens.line(call.at),
      })),
      relations: keep('edge').map((call) => ({
        name: readName(call),
        target: spell(tokens, call.args[1] ?? [0, 0]).replace(/\.Type$/, ''),
        isMany: !readChain(tokens, call.at).some((step) => step.name === 'Unique'),
      })),
    };
  });
  return { entities };
}
