import { readBlobs } from '../../base/git/blobs.ts';
import type { FileChange } from '../../base/git/changes.ts';
import { decodeText } from '../../base/text/decode.ts';
import { parseJsonObject } from '../../base/text/json.ts';
import { asEntries } from '../../base/text/json-value.ts';
import { baseName, inFolder } from '../../base/text/path.ts';
import { listAncestors } from './path-targets.ts';
import type { Loss, Reference } from './reference.ts';
import type { DriftDetector, Scene } from './scene.ts';

const PACKAGE_FILE = 'package.json';
const MADE_UP = /^(foo|bar|xxx+|name|script(-?name)?|command|my\b.*|your\b.*)$/i;

type Scripts = Map<string, string>;

function parseScripts(text: string | undefined): Scripts {
  const scripts = parseJsonObject(text)?.scripts;
  return new Map(asEntries(scripts).map(([name, command]) => [name, String(command)]));
}

/** The package that a command typed beside the document would run in. */
function findPackage({ tree }: Scene, { file }: Reference): string | undefined {
  return [...listAncestors(file), '']
    .map((folder) => inFolder(folder, PACKAGE_FILE))
    .find((path) => tree.has(path));
}

interface ScriptChange {
  commit: string;
  path: string;
  before: Scripts;
  after: Scripts;
}

function scriptChanges({ repo }: Scene, changes: readonly FileChange[]): ScriptChange[] {
  const edits = changes.filter(({ path }) => baseName(path) === PACKAGE_FILE);
  const blobs = readBlobs(repo, [
    ...new Set(edits.flatMap(({ oldBlob, blob }) => [oldBlob ?? [], blob ?? []].flat())),
  ]);
  const readScripts = (blob: string | undefined): Scripts => {
    const bytes = blob ? blobs.get(blob) : undefined;
    return parseScripts(bytes && decodeText(bytes));
  };
  return edits.map(({ commit, path, oldBlob, blob }) => ({
    commit,
    path,
    before: readScripts(oldBlob),
    after: readScripts(blob),
  }));
}

export function scriptDetector(scene: Scene, references: readonly Reference[]): DriftDetector {
  const { tree } = scene;
  const known = new Map<string, Scripts>();
  const loadScripts = (path: string): Scripts => {
    if (!known.has(path)) known.set(path, parseScripts(tree.text(path)));
    return known.get(path) as Scripts;
  };
  const anywhere = (name: string): boolean =>
    tree.named(PACKAGE_FILE).some((path) => loadScripts(path).has(name));
  const isThere = (reference: Reference): boolean => {
    const home = findPackage(scene, reference);
    return home && !reference.elsewhere ? loadScripts(home).has(reference.text) : anywhere(reference.text);
  };

  const findLoss = (reference: Reference, edits: readonly ScriptChange[]): Loss | undefined => {
    const { text: name, implicit } = reference;
    const survives = anywhere(name);
    const home = findPackage(scene, reference);
    const removals = edits.filter(({ before, after }) => before.has(name) && !after.has(name));
    const edit = removals.find(({ path }) => path === home) ?? (survives ? undefined : removals[0]);
    if (!edit) return undefined;
    const command = edit.before.get(name) ?? '';
    // Without the script, `pnpm vitest` runs the program of that name.
    if (implicit && command.split(' ', 1)[0] === name) return undefined;
    const heirs = [...edit.after].filter(([other, text]) => text === command && !edit.before.has(other));
    const heir = heirs.length === 1 ? heirs[0]?.[0] : undefined;
    // `npm test` has no counterpart under another name.
    const needsRun = /(^|[^p])npm $/.test(reference.lineText.slice(0, reference.column));
    const replacement =
      heir && loadScripts(edit.path).has(heir) ? `${needsRun ? 'run ' : ''}${heir}` : undefined;
    return {
      commit: edit.commit,
      replacement,
      certain: !survives || replacement !== undefined,
      exact: true,
      mayBeShortened: survives,
    };
  };

  return {
    suspects: references.filter((reference) => !isThere(reference)),
    async findLosses(changes, suspects) {
      const edits = scriptChanges(scene, changes);
      return new Map(
        suspects.flatMap((reference) => {
          const loss = findLoss(reference, edits);
          return loss ? [[reference, loss] as const] : [];
        }),
      );
    },
    isPlainlyDead: ({ text, implicit, example }) =>
      !implicit &&
      !example &&
      !MADE_UP.test(text) &&
      !text.includes('.') &&
      tree.named(PACKAGE_FILE).length > 0 &&
      !anywhere(text),
  };
}
