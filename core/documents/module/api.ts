// Which of a module's symbols get a line, and which only their name.
import { code } from '../../base/text/markdown.ts';
import { stemName } from '../../base/text/path.ts';
import { isHiddenPath } from '../../graph/rank/hidden.ts';
import { isComponent, listMembers, listProps } from '../../graph/rank/members.ts';
import { isInternal, type RankedSymbol, rankApi, rankByUse } from '../../graph/rank/usage.ts';
import type { ModuleView } from '../../graph/types.ts';
import { isMigrationPath } from '../../knowledge/application/migrations.ts';
import { isTooling } from '../../source/modules/roles.ts';
import type { Line, Section } from '../budget.ts';
import { isTellingName } from '../novelty.ts';
import { markCut, nameList, tiered } from '../phrases.ts';
import { getPurpose } from '../summary.ts';
import { findTellingDoc, listFields, symbolLine } from './code.ts';
import { isTrivial } from './highlights.ts';
import { findSiblings, renderSiblings, type Siblings } from './siblings.ts';
import { createSlightTest } from './slight.ts';

const LINES = 14;
const NAMES = 20;
/** Of what no other module uses, only enough to show what the module is made of. */
const INNER_LINES = 4;
const INNER_NAMES = 12;
const FEW = 6;
const SUBSTANTIAL_LINES = 20;
/** The members that a type needs beyond its siblings', for a line of its own. */
const MIN_OWN_MEMBERS = 3;
const VALUE = /^(constant|variable)$/;
const HAS_PARAMETERS = /\(\s*(?!\{…\}(: \{…\})?\)|…\))[^)\s]/; // not `()`, nor `({…}: {…})`

/** Its line would hold more than its name and its place. */
function saysMore(ranked: RankedSymbol): boolean {
  const { kind, signature, line, endLine } = ranked.symbol;
  if (findTellingDoc(ranked) || listMembers(ranked).length + listFields(ranked).length > 1) return true;
  if (isComponent(ranked)) return listProps(ranked).length > 1;
  const isCallable = kind === 'function' || kind === 'macro' || signature.includes('=>');
  if (isCallable && HAS_PARAMETERS.test(signature)) return true;
  return ranked.isPublic && isCallable && endLine - line >= SUBSTANTIAL_LINES;
}

/** A few undescribed fields that no other module uses. */
const isPlainData = (ranked: RankedSymbol): boolean =>
  /^(interface|type)$/.test(ranked.symbol.kind) &&
  !ranked.isPublic &&
  !findTellingDoc(ranked) &&
  ranked.symbol.endLine - ranked.symbol.line <= FEW &&
  ranked.file.language?.erasesTypeImports === true;

/** The type of a component's props, which goes without saying. */
const isPropsType = ({ symbol: { name, kind } }: RankedSymbol): boolean =>
  name.endsWith('Props') && (kind === 'interface' || kind === 'type');

/** A function such as `NewStore` gives its place to the type that it makes, whose methods say more. */
function replaceConstructors(api: readonly RankedSymbol[]): RankedSymbol[] {
  const byName = new Map(api.map((ranked) => [`${ranked.file.path} New${ranked.symbol.name}`, ranked]));
  const places = new Map<RankedSymbol, boolean>();
  for (const ranked of api) {
    const made = byName.get(`${ranked.file.path} ${ranked.symbol.name}`);
    const kept = made && listMembers(made).length > 1 ? made : ranked;
    places.set(kept, places.get(kept) || ranked.isPublic);
  }
  return Array.from(places, ([ranked, isPublic]) => ({ ...ranked, isPublic }));
}

function listCandidates(view: ModuleView, told: ReadonlySet<string>): RankedSymbol[] {
  const isDetail = (ranked: RankedSymbol): number =>
    Number(!ranked.isPublic && (isInternal(ranked) || isHiddenPath(ranked.file.path)));
  return replaceConstructors(rankApi(view))
    .sort((a, b) => isDetail(a) - isDetail(b))
    .filter(
      (ranked, place) =>
        (ranked.isPublic || place < INNER_NAMES || ranked.symbol.name === stemName(ranked.file.path)) &&
        !isPropsType(ranked) &&
        !isTrivial(ranked) &&
        !ranked.symbol.name.startsWith('__') &&
        !isMigrationPath(ranked.file.path) &&
        (!told.has(`${ranked.file.path} ${ranked.symbol.name}`) ||
          (ranked.symbol.kind === 'class' &&
            !ranked.symbol.name.endsWith('Controller') &&
            listMembers(ranked).length > 4)),
    );
}

/** One symbol with the members that are its own, or the plain subtypes of one base together. */
type Entry = { ranked: RankedSymbol; members: string[]; siblings?: Siblings };

function listEntries(api: readonly RankedSymbol[]): Entry[] {
  const entries = new Map<RankedSymbol, Entry>(
    api.map((ranked) => [ranked, { ranked, members: listMembers(ranked) }]),
  );
  for (const siblings of findSiblings(api)) {
    const own = siblings.types.map((ranked) => ({
      ranked,
      members: listMembers(ranked).filter((name) => !siblings.shared.includes(name)),
    }));
    const plainTypes = own
      .filter(({ ranked, members }) => !findTellingDoc(ranked) && members.length < MIN_OWN_MEMBERS)
      .map(({ ranked }) => ranked);
    const [first, ...others] = plainTypes;
    if (!first || others.length === 0) continue;
    for (const entry of own) entries.set(entry.ranked, entry);
    entries.set(first, { ranked: first, members: [], siblings: { ...siblings, types: plainTypes } });
    for (const other of others) entries.delete(other);
  }
  return [...entries.values()];
}

/** `told` holds `PATH NAME` of what the sections on routes and models have given already. */
export function apiSection(view: ModuleView, told: ReadonlySet<string>): Section & { shown: RankedSymbol[] } {
  const api = listCandidates(view, told);
  const shown: RankedSymbol[] = [];
  const isSlight = createSlightTest(api, api.length <= FEW);
  const earns = ({ ranked, siblings }: Entry, place: number): boolean => {
    const { symbol, file, isPublic } = ranked;
    if (siblings) return true;
    if (isSlight(ranked) || (isPlainData(ranked) && api.length > 1)) return false;
    // With so few, the lines cost little more than the names.
    if (api.length <= FEW && listMembers(ranked).length > 0) return true;
    if (api.length <= FEW || place === 0)
      return (
        saysMore(ranked) || (isPublic && !VALUE.test(symbol.kind) && isTellingName(symbol.name, file.path))
      );
    const isWeighty =
      (symbol.endLine - symbol.line >= SUBSTANTIAL_LINES && !isInternal(ranked)) ||
      findTellingDoc(ranked) !== undefined;
    return (isPublic || (shown.length < INNER_LINES && isWeighty)) && saysMore(ranked);
  };
  const earnsLine = (entry: Entry, place: number): boolean =>
    earns(entry, place) && shown.push(...(entry.siblings?.types ?? [entry.ranked])) > 0;
  const toName = ({ ranked }: Entry): string => ranked.symbol.name;
  const render = ({ ranked, members, siblings }: Entry): Line =>
    siblings ? renderSiblings(view, siblings) : symbolLine(ranked, members);
  const entries = listEntries(api);
  // Of what no other module uses, only the first were candidates.
  const isCut = rankApi(view).length > Math.max(INNER_NAMES, api.length + told.size);
  const tiers = tiered(entries, { earnsLine, render, toName, lines: LINES, names: NAMES, isCut });
  const section = { title: 'API', weight: 7, shown };
  // Where nothing describes a small module, its opening has named these, or their files.
  const isSaid = entries.length <= FEW && !getPurpose(view).source;
  if (shown.length > 0 || isSaid || api.every(({ file }) => isTooling(file.path)))
    return { ...section, ...tiers };
  const [path = '', another] = new Set(api.map(({ file }) => file.path));
  const label = `${api.every(isComponent) ? 'Components' : 'Exports'}${path && !another ? ` of ${code(path)}` : ''}`;
  return {
    ...section,
    lines: [
      `- ${label}, the most used first: ${markCut(nameList([...new Set(entries.map(toName))], NAMES), isCut)}`,
    ],
  };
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
      render: (ranked) => symbolLine(ranked),
      toName: ({ symbol }) => symbol.name,
      lines: 6,
      names: 12,
    }),
  };
}
