import { groupBy } from '../../../base/text/order.ts';
import { type Declarer, indexDeclarers, LINKED, listPaths } from '../../uses/declarers.ts';
import {
  CONSTRUCTOR,
  type ModuleContext,
  type Modules,
  type NameRules,
  type UseSyntax,
} from '../../uses/types.ts';
import { HEADER_EXTENSIONS } from './headers.ts';

const isHeader = ({ path }: Declarer): boolean =>
  HEADER_EXTENSIONS.some((extension) => path.endsWith(extension));
const isPrivate = (declarer: Declarer): boolean => !declarer.symbol.exported && !isHeader(declarer);
const countCommas = ({ symbol }: Declarer): number => symbol.signature.split(',').length;

/** Whether they are one thing: at most a declaration in a header and its definition, with no default argument. */
function isSingle(declarers: readonly Declarer[]): boolean {
  const [first, second, third] = declarers;
  if (!first || !second) return true;
  const hasDefaults = declarers.some(({ symbol }) => /\([^()]*=/.test(symbol.signature));
  return (
    !third &&
    !hasDefaults &&
    isHeader(first) !== isHeader(second) &&
    countCommas(first) === countCommas(second)
  );
}

function createModules(context: ModuleContext): Modules {
  const find = indexDeclarers(context, /\.(?:[ch](?:pp|xx|\+\+)?|cc|hh|inl|[it]pp)$/);
  return {
    locate: (specifier, path) =>
      specifier === LINKED
        ? {
            findFiles(name) {
              const outer = find(name).filter(({ symbol }) => !symbol.parent);
              const own = outer.filter((declarer) => declarer.path === path && isPrivate(declarer));
              return listPaths(own.length > 0 ? own : outer.filter((declarer) => !isPrivate(declarer)));
            },
          }
        : undefined,
    findOwn: () => ({
      findFiles: (type, member) =>
        listPaths(
          find(member === CONSTRUCTOR ? 'constructor' : (member ?? '')).filter(
            ({ symbol }) => symbol.parent === type,
          ),
        ),
    }),
    // Overloads, namespaces and `#if` are not weighed, and a macro may replace any name.
    isContested(name) {
      const all = find(name);
      if (all.length > 1 && all.some(({ symbol }) => symbol.kind === 'macro')) return true;
      const groups = groupBy(
        all,
        (declarer) => declarer.symbol.parent ?? (isPrivate(declarer) ? declarer.path : ''),
      );
      return ![...groups.values()].every(isSingle);
    },
  };
}

const rules: NameRules = { createModules, isOpenEnded: true };

export const syntax: UseSyntax = {
  rules,
  async loadReader() {
    const { loadTreeReader } = await import('../../uses/tree-reader.ts');
    return loadTreeReader((await import('./use-syntax.ts')).CPP, rules);
  },
};
