// Judges a name after its package's, as in Go's `config.Load` and Java's `com.shop.cart.Total`.
import { memoize } from '../../base/memo.ts';
import { escapeRegex } from '../../base/text/compose.ts';
import { groupBy } from '../../base/text/order.ts';
import { baseName, dirName, stemName } from '../../base/text/path.ts';
import { isCode } from '../../source/modules/roles.ts';
import { holdsWhole, isWrittenNowhere, readCode, readCodeTexts } from './code-text.ts';
import type { Reference } from './reference.ts';
import { treeRoles } from './roles.ts';
import type { Scene } from './scene.ts';
import { DECLARING_WORD } from './symbol-screen.ts';

const PACKAGE_CLAUSE = /^package ([\w.]+)/m;
const ENDS_IN_PACKAGE = /(?<![\w.])[a-z]\w*(\.[a-z]\w*)*(?=\.$)/;

type File = [path: string, text: string];

const groupByPackage = memoize((scene: Scene) =>
  groupBy(
    [...(readCode(scene) ?? [])].filter(([path]) => isCode(path)),
    ([, text]) => PACKAGE_CLAUSE.exec(text)?.[1],
  ),
);

/** Whether the code also imports a library's package of that short name, as `net/http` beside its own `http`. */
function isAlsoImported(scene: Scene, name: string, files: readonly File[]): boolean {
  const importLine = new RegExp(`^(?:import |\\t)"((?:.*/)?${name})(?:/v\\d+)?"$`, 'gm');
  const ownEnds = files.map(([path]) => `/${dirName(path).split('/').slice(-2).join('/')}`);
  const isOwn = (path: string): boolean => path.includes('.') && ownEnds.some((end) => path.endsWith(end));
  return (readCodeTexts(scene) ?? []).some((text) =>
    Array.from(text.matchAll(importLine)).some(([, path = '']) => !isOwn(path)),
  );
}

/** The project's package that a name is put in, if that lacks it. */
export function findLackingPackage(
  scene: Scene,
  { text: name, lineText, column }: Reference,
): string | undefined {
  if (lineText[column - 1] !== '.' || !/^[A-Z]\w*[a-z]/.test(name)) return undefined;
  const owner = ENDS_IN_PACKAGE.exec(lineText.slice(0, column))?.[0];
  const files = (owner && groupByPackage(scene).get(owner)) || [];
  const isOwn = files.some(
    ([path]) => treeRoles(scene.tree).ofFile(path) === 'source' && owner?.endsWith(baseName(dirName(path))),
  );
  if (!owner || !isOwn || !isWrittenNowhere(scene, `${owner}.${name}`)) return undefined;
  const declaration = new RegExp(
    `\\b(${DECLARING_WORD.source}|object|typealias|val) ${escapeRegex(name)}\\b`,
  );
  // A short name may as well be a variable's, whose fields and methods its package spells too.
  const mayHaveIt = owner.includes('.')
    ? files.some(([path, text]) => stemName(path) === name || declaration.test(text))
    : files.some(([, text]) => holdsWhole(text, name)) || isAlsoImported(scene, owner, files);
  return mayHaveIt ? undefined : owner;
}
