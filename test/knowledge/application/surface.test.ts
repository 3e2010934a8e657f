import { expect, test } from 'vitest';
import { bootDocument } from '../../../core/documents/boot.ts';
import { lineText } from '../../../core/documents/budget.ts';
import { getLibraryLines } from '../../../core/documents/library.ts';
import { sectionOf } from '../../documents/shop.ts';
import { codebaseOf } from '../../support/codebase.ts';

const readLines = async (files: Record<string, string>) =>
  getLibraryLines(await codebaseOf(files)).map(lineText);

test("a library's types may lie in its declaration file's namespace, and a stub is no program", async () => {
  const lines = await readLines({
    'package.json': JSON.stringify({ name: 'tick', main: 'tick.js', types: 'tick.d.ts', bin: 'bin.js' }),
    'bin.js': "#!/usr/bin/env node\nconsole.error('Use tick-cli.');\nprocess.exit(1);\n",
    'tick.js': "module.exports = require('./lib/clock');\n",
    'lib/clock.js': 'const maker = class {};\nmodule.exports = { maker };\n',
    'tick.d.ts': `declare namespace tick {
  interface Beat {}
  type Clock = { now(): number };
  interface ClockOptions { zone: string }
}
declare function tick(options: tick.ClockOptions): tick.Clock;
export = tick;
`,
  });
  expect(lines).toEqual([
    '- The public API is exported by `tick.js`',
    '- Core types: Clock, Beat (`tick.d.ts`)',
    '- Options: ClockOptions (`tick.d.ts`)',
  ]);
});

test("a crate offers its macros and what its root passes on, and an editor's extension is no API", async () => {
  const macro = (name: string) => `/// Checks a value.\n#[macro_export]\nmacro_rules! ${name} { () => {} }\n`;
  const lines = await readLines({
    'Cargo.toml': '[package]\nname = "probe"\nversion = "1.0.0"\n',
    'src/lib.rs': `#[macro_use]
mod macros;
mod report;
pub mod rules;
pub use crate::report::Report;
#[doc(hidden)]
pub mod support { pub use crate::report::{Printer, PrinterConfig}; }
`,
    'src/macros.rs': ['check_a', 'check_b', 'check_c', '_inner'].map(macro).join(''),
    'src/report.rs': 'pub struct Report;\npub struct Printer;\npub struct PrinterConfig;\n',
    'src/rules.rs': 'pub struct Rule;\n',
    'editor/package.json': JSON.stringify({
      name: 'probe-code',
      main: 'src/main.ts',
      engines: { vscode: '^1' },
    }),
    'editor/src/main.ts': 'export class Panel {}\n',
  });
  expect(lines).toEqual([
    '- The public API is exported by `src/lib.rs`',
    '- Starts in `editor/src/main.ts`',
    '- Macros, in `src/macros.rs`: check_a!, check_b!, check_c!',
    '- Core types: Report (`src/report.rs`); Rule (`src/rules.rs`)',
  ]);
});

test('BOOT leaves indentation to the formatter, and does not describe a file by its no-op', async () => {
  const user =
    "import { noop, toJson, readLevel } from './tools.ts';\nexport const a = [noop, toJson, readLevel];\n";
  const { text } = bootDocument(
    await codebaseOf({
      'package.json': '{ "name": "tick", "devDependencies": { "@biomejs/biome": "2" } }',
      'biome.json': '{}',
      '.editorconfig': '[*]\nindent_style = space\nindent_size = 2\n',
      'src/tools.ts': ['noop', 'toJson', 'readLevel']
        .map((name) => `export function ${name}() {}\n`)
        .join(''),
      'src/a.ts': user,
      'src/b.ts': user,
    }),
  );
  expect(sectionOf(text, 'Conventions')).toBe('- Formatted by Biome (`biome.json`)');
  expect(sectionOf(text, 'File Map')).toContain('- `src/tools.ts`: toJson, readLevel');
});
