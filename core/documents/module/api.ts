// Which of a module's symbols get a line, and which only their name.
import { stemName } from '../../base/text/path.ts';
import { type RankedSymbol, rankApi, rankByUse } from '../../graph/rank/usage.ts';
import type { ModuleView } from '../../graph/types.ts';
import type { Section } from '../budget.ts';
import { tiered } from '../phrases.ts';
import { findTellingDoc, listMembers, symbolLine } from './code.ts';

const LINES = 12;
/** Of what no other module uses, only enough to show what the module is made of. */
const INNER_LINES = 4;
const INNER_NAMES = 12;
const FEW = 6;
const SUBSTANTIAL_LINES = 20;
const HAS_PARAMETERS = /\(\s*(?!\{…\}(: (\{…\}|\w*Props))?\)|…\))[^)\s]/; // not `()`, nor a component's `({…}: Props)`

/** Its line would hold more than its name and its place. */
function saysMore(ranked: RankedSymbol): boolean {
  const { kind, signature, line, endLine } = ranked.symbol;
  if (findTellingDoc(ranked) || listMembers(ranked).length > 1) return true;
  const isCallable = kind === 'function' || kind === 'macro' || signature.includes('=>');
  const isComponent = /^[A-Z]/.test(ranked.symbol.name) && /\(\{/.test(signature);
  if (isCallable && !isComponent && HAS_PARAMETERS.test(signature)) return true;
  return ranked.isPublic && isCallable && endLine - line >= SUBSTANTIAL_LINES;
}

/** `told` holds `PATH NAME` of what the sections on routes and models have given already. */
export function apiSection(view: ModuleView, told: ReadonlySet<string>): Section & { shown: RankedSymbol[] } {
  const api = rankApi(view).filter(
    ({ isPublic, file, symbol }, place) =>
      isPublic || place < INNER_NAMES || symbol.name === stemName(file.path),
  );
  const shown: RankedSymbol[] = [];
  const earnsLine = (ranked: RankedSymbol): boolean => {
    const { symbol, isPublic } = ranked;
    const isWanted =
      isPublic ||
      (shown.length < INNER_LINES &&
        (symbol.endLine - symbol.line >= SUBSTANTIAL_LINES || findTellingDoc(ranked) !== undefined));
    // With so few, the lines cost little more than the names.
    const earns = api.length <= FEW || ranked === api[0] || (isWanted && saysMore(ranked));
    if (earns) shown.push(ranked);
    return earns;
  };
  const untold = api.filter(
    (ranked) =>
      !told.has(`${ranked.file.path} ${ranked.symbol.name}`) ||
      (ranked.symbol.kind === 'class' && listMembers(ranked).length > 4),
  );
  const tiers = { earnsLine, render: symbolLine, toName: ({ symbol }: RankedSymbol) => symbol.name };
  return { title: 'API', weight: 7, shown, ...tiered(untold, { ...tiers, lines: LINES, names: 20 }) };
}

/** Of tests, examples and others' code, only what other modules use. */
export function sharedApiSection(view: ModuleView): Section {
  const shared = new Set(
    rankByUse(view).flatMap(({ file, userModules }) => (userModules.length > 0 ? [file] : [])),
  );
  const api = rankApi(view).filter(({ isPublic, file }) => isPublic && shared.has(file));
  return {
    title: 'API',
    ...tiered(api, {
      earnsLine: (ranked, place) => place === 0 || saysMore(ranked),
      render: symbolLine,
      toName: ({ symbol }) => symbol.name,
      lines: 6,
      names: 12,
    }),
  };
}
