import { streamBlobs } from '../../base/git/blobs.ts';
import type { FileChange } from '../../base/git/changes.ts';
import { decodeText } from '../../base/text/decode.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, joinPath } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { type FactStore, openFactStore } from '../../syntax/facts/store.ts';
import type { CodeSymbol, FileFacts } from '../../syntax/facts/types.ts';
import { findLanguage } from '../../syntax/languages/index.ts';
import { isWrittenNowhere } from './code-text.ts';
import { findHolders, MAX_HOLDERS } from './holders.ts';
import { isProcedure } from './instruction-files.ts';
import { isIgnored } from './path-targets.ts';
import type { Loss, Reference } from './reference.ts';
import type { Scene } from './scene.ts';
import { gainsReexport, maySupplyMember } from './supplied.ts';
import { codeHolds, isCompound, type Lead, MAX_SCREENED_BYTES, pickLikeliest } from './symbol-screen.ts';

const FEW_LEADS = 100;
/** In backticks these are as likely a command, a value or a word as a symbol of the same name. */
const EVERYDAY_WORD = new Set(
  `add all any app async auto bench build check clean client close config create data debug default delete deploy
  dev docs done error export false feat fetch file find fix format get git head help http id import index info
  init install json key lint list load log main make master name new next node none null open options output
  parse path post print push put read release remove request response result run save serve server set setup
  start state status stop string sync test text true type update url use user value version warn watch write`.split(
    /\s+/,
  ),
);

const bears = (symbol: CodeSymbol, name: string): boolean =>
  symbol.name === name || (symbol.exportedAs?.includes(name) ?? false);

/** `auth.login` can mean a function of `auth.ts`, while `z.object` means nothing of this repository. */
function canMean(
  { text, qualifier, called, use, holder }: Reference,
  symbol: CodeSymbol,
  path: string,
): boolean {
  if (!bears(symbol, text)) return false;
  // A test's id names its file, and a made-up one may share its last part with a real test.
  if (use === 'argument' && !`/${path}`.endsWith(`/${joinPath('', holder ?? '')}`)) return false;
  // A file's private `cache` is seldom what a document means by that word.
  if (!symbol.exported && !called && !qualifier && !isCompound(text)) return false;
  if (!symbol.parent) return !qualifier || path.split(/[/.]/).includes(qualifier);
  return qualifier
    ? qualifier.toLowerCase() === symbol.parent.toLowerCase()
    : Boolean(called) || isCompound(text);
}

/** A body that holds its own name changes with it, so in a long one the same length is evidence enough. */
const LONG_BODY_LINES = 8;

/** The one new symbol that differs from the old in name alone. */
function findSuccessor(old: CodeSymbol, before: FileFacts, after: FileFacts | undefined): string | undefined {
  const heirs = (after?.symbols ?? []).filter(
    (symbol) =>
      symbol.kind === old.kind &&
      symbol.parent === old.parent &&
      (symbol.body === old.body || old.endLine - old.line >= LONG_BODY_LINES) &&
      symbol.endLine - symbol.line === old.endLine - old.line &&
      symbol.signature.replaceAll(symbol.name, () => old.name) === old.signature &&
      !before.symbols.some(({ name }) => name === symbol.name),
  );
  return new Set(heirs.map(({ name }) => name)).size === 1 ? heirs[0]?.name : undefined;
}

type Trace = 'declared' | 'used' | 'gone';

/** What remains of a name in the code. A parser can miss a declaration, so any use casts doubt on a loss. */
async function traceName(
  scene: Scene,
  store: FactStore,
  name: string,
  changed: ReadonlySet<string>,
  holders: readonly string[] = findHolders(scene, [name]).get(name) ?? [],
): Promise<Trace> {
  const paths = holders.filter(isCode);
  if (paths.length > MAX_HOLDERS) return 'declared';
  const users = paths.map((path) => ({ path, blob: scene.tree.getBlob(path) ?? '' }));
  const texts = new Map(
    Array.from(
      streamBlobs(
        scene.repo,
        users.map(({ blob }) => blob),
        MAX_SCREENED_BYTES,
      ),
      ([id, bytes]) => [id, decodeText(bytes)],
    ),
  );
  const declaresIt = (file: FileFacts | undefined): boolean =>
    file?.symbols.some((symbol) => bears(symbol, name)) ?? false;
  const likeliest = pickLikeliest(users, name, ({ blob }) => texts.get(blob) ?? '', 1);
  if ((await store.loadFacts(likeliest)).some(declaresIt)) return 'declared';
  const facts = await store.loadFacts(users);
  if (facts.some(declaresIt)) return 'declared';
  const importsIt = (index: number): boolean =>
    facts[index]?.imports.some(({ names }) => names.some((item) => item.name === name || item.as === name)) ??
    false;
  // A file that was edited and imports it knows where it is now; one left untouched is merely broken.
  if (users.some(({ path }, index) => changed.has(path) && importsIt(index))) return 'declared';
  if (users.some(({ blob }, index) => !importsIt(index) && codeHolds(texts.get(blob) ?? '', name)))
    return 'used';
  // The name may also be that of a setting or a variable of the environment.
  return holders.length > paths.length ? 'used' : 'gone';
}

async function lastRemoval(
  scene: Scene,
  store: FactStore,
  reference: Reference,
  edits: readonly FileChange[],
  changes: readonly FileChange[],
): Promise<Loss | undefined> {
  const loadFacts = async (path: string, blob: string | undefined): Promise<FileFacts | undefined> =>
    blob ? (await store.loadFacts([{ path, blob }]))[0] : undefined;
  const { text, called, qualifier, lineText } = reference;
  for (const { commit, path, ...sides } of edits) {
    const before = await loadFacts(path, sides.oldBlob);
    const symbol = before?.symbols.find((candidate) => canMean(reference, candidate, path));
    const after = symbol && (await loadFacts(path, sides.blob));
    if (!before || !symbol || after?.symbols.some((candidate) => bears(candidate, text))) continue;
    const heir = findSuccessor(symbol, before, after);
    const stands =
      heir && (await loadFacts(path, scene.tree.getBlob(path)))?.symbols.some(({ name }) => name === heir);
    const everyday = EVERYDAY_WORD.has(text.toLowerCase()) || text.length < 3;
    if (everyday && !called && !qualifier && !lineText.includes(baseName(path))) return undefined;
    const siblings = changes.filter((change) => change.commit === commit);
    const isDeclared = async (name: string): Promise<boolean> =>
      (await traceName(scene, store, name, new Set())) === 'declared';
    const isSupplied =
      !heir &&
      ((await gainsReexport(store, siblings)) ||
        (after &&
          (await maySupplyMember({ symbol, before, after, text: scene.tree.text(path) ?? '' }, isDeclared))));
    const isReadWell = !after?.problem && !findLanguage(path)?.isLight;
    return {
      commit,
      replacement: stands ? heir : undefined,
      certain: isReadWell && !isSupplied && (isCompound(text) || !isProcedure(reference.file)),
    };
  }
  return undefined;
}

/** A field, a key, a setting or a tool's name is no symbol, but the code defines it as `name:`, `name =` or `"name"`. */
function findLostDefinition(
  scene: Scene,
  { text, setting }: Reference,
  leads: readonly Lead[],
  changes: readonly FileChange[],
): Loss | undefined {
  if (setting === 'sample' || setting === 'prose' || !isCompound(text) || !isWrittenNowhere(scene, text))
    return undefined;
  const name = text.replaceAll('$', '\\$');
  const definition = new RegExp(`^[\\s\\w]*\\b${name}\\??( ?:| =)|["']${name}["']`, 'm');
  const paths = new Set(leads.filter((lead) => lead.name === text).map(({ path }) => path));
  const edits = changes.filter(({ path, oldBlob }) => oldBlob && paths.has(path));
  const blobs = streamBlobs(
    scene.repo,
    [...new Set(edits.map(({ oldBlob = '' }) => oldBlob))],
    MAX_SCREENED_BYTES,
  );
  const defining = new Set<string | undefined>();
  for (const [id, bytes] of blobs)
    if (bytes.includes(text) && definition.test(decodeText(bytes))) defining.add(id);
  const last = edits.find(({ oldBlob }) => defining.has(oldBlob));
  return last && { commit: last.commit, certain: false };
}

export async function symbolLosses(
  scene: Scene,
  suspects: readonly Reference[],
  allLeads: readonly Lead[],
  changes: readonly FileChange[],
): Promise<Map<Reference, Loss>> {
  // A few leads are quicker to parse than the tree is to search. Of many, most are for names that are in wide use.
  const searched =
    allLeads.length > FEW_LEADS
      ? findHolders(
          scene,
          allLeads.map(({ name }) => name),
        )
      : undefined;
  const leads = allLeads.filter(
    ({ name }) => (searched?.get(name)?.filter(isCode).length ?? 0) <= MAX_HOLDERS,
  );
  const store = openFactStore(scene.repo);
  const changed = new Set(changes.map(({ path }) => path));
  const traces = new Map<string, Trace>();
  const losses = new Map<Reference, Loss>();
  try {
    const facts = await store.loadFacts(leads);
    const byName = groupBy(leads.keys(), (index) => leads[index]?.name);
    const listHomes = (reference: Reference): string[] =>
      (byName.get(reference.text) ?? []).flatMap((index) => {
        const { path } = leads[index] as Lead;
        return facts[index]?.symbols.some((symbol) => canMean(reference, symbol, path)) ? path : [];
      });
    const declared = suspects.filter((reference) => listHomes(reference).length > 0);
    const holders =
      searched ??
      findHolders(
        scene,
        declared.map(({ text }) => text),
      );
    for (const reference of suspects) {
      const { text } = reference;
      const homes = listHomes(reference);
      if (homes.length === 0) {
        const lost = findLostDefinition(scene, reference, leads, changes);
        if (lost) losses.set(reference, lost);
        continue;
      }
      const trace = traces.get(text) ?? (await traceName(scene, store, text, changed, holders.get(text)));
      traces.set(text, trace);
      const edits =
        trace === 'declared'
          ? []
          : changes.filter(
              ({ path }) => homes.includes(path) && (scene.tree.has(path) || !isIgnored(scene, path)),
            );
      const loss = await lastRemoval(scene, store, reference, edits, changes);
      if (loss) losses.set(reference, { ...loss, certain: loss.certain && trace === 'gone' });
    }
    return losses;
  } finally {
    store.close();
  }
}
