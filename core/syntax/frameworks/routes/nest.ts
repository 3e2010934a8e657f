// What NestJS puts before its controllers' paths: the global prefix, a version, and the prefixes of modules.
import type { ClassDeclaration } from '../classes.ts';
import { findCalls, findOption, readItems, readWords, type Span } from '../code.ts';
import type { Source } from '../source.ts';
import type { Declarations, Mount } from '../types.ts';
import { joinRoute } from './paths.ts';

const listItems = ({ tokens }: Source, list: Span | undefined): Span[] =>
  (list && readItems(tokens, list)) ?? [];

function mountClass(source: Source, router: string, prefix: string, value: Span | undefined): Mount[] {
  const child = source.readReference(value);
  return child ? [{ router, prefix, local: child.name, child }] : [];
}

/** `setGlobalPrefix`, and versioning where that goes by URL. */
export function readGlobalPrefix(source: Source): Declarations {
  const { tokens } = source;
  const globals = findCalls(tokens, /^(setGlobalPrefix|enableVersioning)$/).flatMap(
    ({ name, args }): NonNullable<Declarations['globals']> => {
      if (name === 'setGlobalPrefix') {
        const excluded = listItems(source, findOption(tokens, args, 'exclude')).flatMap(
          (item) => source.readText(findOption(tokens, [item], 'path') ?? item) ?? [],
        );
        return [{ prefix: source.readText(args[0]), excluded }];
      }
      const [type = 'URI'] = readWords(tokens, findOption(tokens, args, 'type'));
      const [version = ''] = readWords(tokens, findOption(tokens, args, 'defaultVersion'));
      return type === 'URI' ? [{ version }] : [];
    },
  );
  return { globals };
}

/** The table of `RouterModule.register`, whose rows nest by `children`. */
function readRows(source: Source, list: Span | undefined, outer: string): Mount[] {
  return listItems(source, list).flatMap((row) => {
    const read = (key: string): Span | undefined => findOption(source.tokens, [row], key);
    if (!read('path')) return mountClass(source, '', outer, row);
    const prefix = joinRoute(outer, source.readText(read('path')) ?? '');
    return [...mountClass(source, '', prefix, read('module')), ...readRows(source, read('children'), prefix)];
  });
}

/** A module is a router that holds its controllers. */
export function readModules(source: Source, classes: readonly ClassDeclaration[]): Declarations {
  const { tokens } = source;
  const held = classes.flatMap(({ name, annotations }) => {
    const args = annotations.find((own) => own.name === 'Module')?.args ?? [];
    return listItems(source, findOption(tokens, args, 'controllers')).flatMap((item) =>
      mountClass(source, name, '', item),
    );
  });
  const tables = [
    ...findCalls(tokens, /^register$/).flatMap(({ at, args }) =>
      tokens.is(at - 2, 'RouterModule') ? args : [],
    ),
    ...[...source.getBindings().values()]
      .flat()
      .filter(({ at }) => tokens.is(at + 2, 'Routes'))
      .map(({ value }) => value),
  ];
  return { mounts: [...held, ...tables.flatMap((table) => readRows(source, table, ''))] };
}
