// tRPC's procedures. A router is an object, and its keys are the segments of their paths.
import {
  findCalls,
  findChainStart,
  readChain,
  readItems,
  readLiteral,
  readPair,
  type Span,
  spell,
} from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, Endpoint, Mount, Reference } from '../types.ts';
import { isRpc, joinRoute } from './paths.ts';

const MAKES_ROUTER = /^(router|\w*(TRPC|Trpc)Router|merge\w*Routers)$/;
/** Other libraries have a `createRouter` too. */
const MAY_MAKE_ROUTER = /^create\w*Router$/;
const BUILDS_PROCEDURE = /procedure|^input$/i;
const MAX_DEPTH = 10;

class RouterFile {
  readonly endpoints: Endpoint[] = [];
  readonly mounts: Mount[] = [];
  private readonly source: Source;
  private readonly isTrpc: boolean;

  constructor(source: Source) {
    this.source = source;
    this.isTrpc = /trpc|procedure/i.test(source.tokens.source);
  }

  makesRouter(name: string): boolean {
    return MAKES_ROUTER.test(name) || (this.isTrpc && MAY_MAKE_ROUTER.test(name));
  }

  /** `lazy(() => import('./users'))`, which may go on with `.then((m) => m.users)`. */
  private readLazy(value: Span): Reference | undefined {
    const { tokens } = this.source;
    const specifier = readLiteral(tokens, findCalls(tokens, /^import$/, value)[0]?.args[0]);
    const name = /\.then\(.*\.(\w+)/s.exec(spell(tokens, value))?.[1] ?? '';
    return specifier ? { name, specifier } : undefined;
  }

  /** A value is a procedure, a router or a plain object that is written out, or the name of one of those. */
  read(router: string, path: string, value: Span, line: number, depth = 0): void {
    const { tokens } = this.source;
    if (depth > MAX_DEPTH) return;
    if (tokens.is(value[0], '{')) {
      for (const item of readItems(tokens, [value[0], tokens.after(value[0])]) ?? []) {
        const [key, inner]: [string, Span] = tokens.isOperator(item[0], '...')
          ? ['', [tokens.indexAt(tokens.start(item[0]) + '...'.length), item[1]]]
          : (readPair(tokens, item) ?? [tokens.text(item[0]), item]);
        this.read(router, joinRoute(path, key), inner, tokens.line(item[0]), depth + 1);
      }
      return;
    }
    const { name = '', args } = readChain(tokens, value[0]).at(-1) ?? {};
    const method = name.toUpperCase();
    if (args && isRpc({ method })) {
      const handler = /^[\w.]+$/.test(spell(tokens, args[0] ?? [0, 0])) ? args[0] : undefined;
      this.endpoints.push({ router, method, path, line, handler: this.source.readReference(handler) });
    } else if (args && this.makesRouter(name))
      for (const arg of args) this.read(router, path, arg, line, depth + 1);
    else {
      const specifier = this.source.findNamespace(tokens.text(value[0]));
      const child = specifier
        ? { name, specifier }
        : name === 'lazy'
          ? this.readLazy(value)
          : this.source.readReference(value);
      if (child) this.mounts.push({ router, prefix: path, local: args ? `${name}#router` : name, child });
    }
  }
}

export function readProcedures(source: Source): Declarations {
  const { tokens } = source;
  const file = new RouterFile(source);
  let end = 0;
  for (const call of findCalls(tokens, /[rR]outers?$/)) {
    const isWrittenOut = tokens.is(call.args[0]?.[0] ?? -1, '{') || call.name.startsWith('merge');
    if (call.at < end || !isWrittenOut || !file.makesRouter(call.name)) continue;
    const start = findChainStart(tokens, call.at);
    const factory = source.findFunction(start);
    const name = source.findAssigned(start)?.name ?? (factory ? `${factory.name}#router` : '');
    file.read(name, '', [start, call.end], tokens.line(start));
    end = call.end;
  }
  // A procedure, or a plain object of them, may have a variable of its own.
  const isBuilt = ([from]: Span): boolean => {
    const steps = readChain(tokens, from);
    const method = steps.at(-1)?.name.toUpperCase() ?? '';
    return isRpc({ method }) && steps.some(({ name }) => BUILDS_PROCEDURE.test(name));
  };
  const isRecord = (value: Span): boolean =>
    tokens.is(value[0], '{') &&
    (tokens.is(value[1] - 1, 'TRPCRouterRecord') ||
      tokens
        .split(value[0] + 1, tokens.partner(value[0]))
        .some((item) => isBuilt(readPair(tokens, item)?.[1] ?? item)));
  for (const { name, at, value } of [...source.getBindings().values()].flat())
    if (source.findParent(at) === -1 && (isBuilt(value) || isRecord(value)))
      file.read(name, '', value, tokens.line(at));
  return { endpoints: file.endpoints, mounts: file.mounts };
}
