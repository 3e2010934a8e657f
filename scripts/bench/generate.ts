// A workspace of any size: TypeScript, Python and Go packages of 100 files, which import their neighbours.
import { mkdirSync } from 'node:fs';
import { run } from './measure.ts';

const FILES_PER_PACKAGE = 100;
const FUNCTIONS_PER_FILE = 6;

interface Unit {
  pack: number;
  file: number;
}

type Files = [path: string, text: string][];

const stepName = ({ pack, file }: Unit, index = 0): string => `Step${pack}x${file}x${index}`;
const each = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** Two earlier files of its package, and the first of an earlier package in the same language. */
function usedBy({ pack, file }: Unit): Unit[] {
  const near = [...new Set([file >> 1, file - 1])].filter((other) => other >= 0 && other < file);
  const far = pack >= 4 && file % 5 === 0 ? [{ pack: (pack % 4) + 4 * (pack >> 4), file: 0 }] : [];
  return [...near.map((other) => ({ pack, file: other })), ...far];
}

const renderSum = (calls: string[]): string =>
  [...calls.map((call) => `${call}(value)`), 'value'].join(' + ');
const renderPurpose = (unit: Unit, index: number): string =>
  `Applies rule ${index} of stage ${unit.file} to an amount in ledger ${unit.pack}.`;

function typeScript(unit: Unit): Files[number] {
  const used = usedBy(unit);
  const from = ({ pack, file }: Unit): string => (pack === unit.pack ? `./stage${file}` : `@made/p${pack}`);
  const imports = used.map((other) => `import { ${stepName(other)} } from '${from(other)}';\n`);
  const functions = each(
    FUNCTIONS_PER_FILE,
    (index) => `
/** ${renderPurpose(unit, index)} */
export function ${stepName(unit, index)}(value: number, limit = ${index}): number {
  if (value < limit) throw new RangeError('below the limit');
  return ${renderSum(used.map((other) => stepName(other)))};
}\n`,
  );
  return [`packages/p${unit.pack}/src/stage${unit.file}.ts`, [...imports, ...functions].join('')];
}

function python(unit: Unit): Files[number] {
  const used = usedBy(unit);
  const imports = used.map((other) => `from p${other.pack}.stage${other.file} import ${stepName(other)}\n`);
  const functions = each(
    FUNCTIONS_PER_FILE,
    (index) => `
def ${stepName(unit, index)}(value: int, limit: int = ${index}) -> int:
    """${renderPurpose(unit, index)}"""
    if value < limit:
        raise ValueError("below the limit")
    return ${renderSum(used.map((other) => stepName(other)))}\n`,
  );
  return [`python/p${unit.pack}/stage${unit.file}.py`, [...imports, ...functions].join('')];
}

function go(unit: Unit): Files[number] {
  const used = usedBy(unit);
  const far = used.filter(({ pack }) => pack !== unit.pack);
  const imports = far.map(({ pack }) => `import "example.com/made/p${pack}"\n`);
  const calls = used.map((other) => `${far.includes(other) ? `p${other.pack}.` : ''}${stepName(other)}`);
  const functions = each(
    FUNCTIONS_PER_FILE,
    (index) => `
// ${renderPurpose(unit, index)}
func ${stepName(unit, index)}(value int) int {
\tif value < ${index} {\n\t\tpanic("below the limit")\n\t}
\treturn ${renderSum(calls)}
}\n`,
  );
  const text = [`package p${unit.pack}\n\n`, ...imports, ...functions].join('');
  return [`go/p${unit.pack}/stage${unit.file}.go`, text];
}

function generatePackage(pack: number): Files {
  const sources = (make: (unit: Unit) => Files[number]): Files =>
    each(FILES_PER_PACKAGE - 1, (file) => make({ pack, file }));
  const about = `Keeps ledger ${pack}.`;
  if (pack % 4 === 2) return [[`python/p${pack}/__init__.py`, `"""${about}"""\n`], ...sources(python)];
  if (pack % 4 === 3) return [[`go/p${pack}/doc.go`, `// ${about}\npackage p${pack}\n`], ...sources(go)];
  const manifest = { name: `@made/p${pack}`, description: about, main: 'src/stage0.ts' };
  return [[`packages/p${pack}/package.json`, JSON.stringify(manifest)], ...sources(typeScript)];
}

/** Makes a bare repository with one commit of about `size` files. */
export function generateRepository(folder: string, size: number): void {
  const files: Files = [
    ['README.md', '# Made\n\nMade keeps many ledgers.\n'],
    ['package.json', JSON.stringify({ name: 'made', workspaces: ['packages/*'] })],
    ['python/pyproject.toml', '[project]\nname = "made"\n'],
    ['go/go.mod', 'module example.com/made\n'],
    ...each(Math.ceil(size / FILES_PER_PACKAGE), generatePackage).flat(),
  ];
  const commit =
    'commit refs/heads/main\ncommitter bench <bench@example.com> 1700000000 +0000\ndata 4\nMade\n';
  const entries = files.map(([path, text]) => `M 100644 inline ${path}\ndata ${text.length}\n${text}\n`);
  mkdirSync(folder, { recursive: true });
  run(folder, ['git', 'init', '--quiet', '--bare', '--initial-branch=main']);
  run(folder, ['git', 'fast-import', '--quiet'], commit + entries.join(''));
}
