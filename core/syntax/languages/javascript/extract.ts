import { countLines } from '../../../base/text/decode.ts';
import { shortHash } from '../../../base/text/hash.ts';
import { findRemarks } from '../../facts/comments.ts';
import type { CodeSymbol, Extractor, ParsedFacts } from '../../facts/types.ts';
import { listWords } from '../../facts/words.ts';
import { splitComponent } from './component.ts';
import { fileDoc } from './docs.ts';
import { functionBodies } from './hollow.ts';
import { staticImports } from './imports.ts';
import { calledImports, commentImports } from './inline-imports.ts';
import { findLoadedFiles } from './loaded-files.ts';
import { type OxcLanguage, parseTopLevel } from './outline.ts';
import { entryLine, findEnvReads } from './runtime.ts';
import { readSourceFile } from './source-file.ts';
import { collectDeclared } from './symbols.ts';

function scriptFacts(source: string, dialect: OxcLanguage): ParsedFacts {
  const file = readSourceFile(source, dialect !== 'ts');
  const bodies = functionBodies(file.tokens);
  const { statements, problem } = parseTopLevel(file, bodies, dialect);
  const declared = collectDeclared(file, statements);
  const typed = dialect !== 'jsx';
  const imports = [
    ...staticImports(file, statements, declared),
    ...calledImports(file, bodies, typed),
    ...commentImports(file, typed),
    ...findLoadedFiles(file),
  ];
  const [doc, entry] = [fileDoc(file), entryLine(file)];
  return {
    shape: shortHash(file.canonical.join('')),
    symbols: declared.symbols,
    imports: imports.sort((a, b) => a.line - b.line),
    env: findEnvReads(file),
    remarks: findRemarks(file.comments.map(({ text, start }) => ({ text, line: file.findLine(start) }))),
    ...(doc && { doc }),
    ...(entry && { entry }),
    ...(problem && { problem, references: listWords(source) }),
  };
}

function componentFacts(source: string, extension: string): ParsedFacts {
  const { script, dialect, markup } = splitComponent(source, extension === '.astro');
  const facts = scriptFacts(script, dialect);
  const words = new Set(markup.match(/[\w$]+/g));
  const symbols = facts.symbols.map((symbol) =>
    words.has(symbol.name) ? { ...symbol, usedLocally: true } : symbol,
  );
  const itself: CodeSymbol = {
    name: 'default',
    kind: 'class',
    exported: true,
    signature: 'export default component',
    line: 1,
    endLine: Math.max(countLines(source), 1),
  };
  const hasDefault = symbols.some(
    ({ name, exportedAs }) => name === 'default' || exportedAs?.includes('default'),
  );
  const shape = shortHash(facts.shape + markup.replace(/<!--[\s\S]*?(?:-->|$)|[\s"';]+/g, ''));
  return { ...facts, shape, symbols: hasDefault ? symbols : [itself, ...symbols] };
}

export const extract: Extractor = (source, extension) => {
  if (/^\.(?:vue|svelte|astro)$/.test(extension)) return componentFacts(source, extension);
  if (extension === '.tsx') return scriptFacts(source, 'tsx');
  return scriptFacts(source, extension.endsWith('ts') ? 'ts' : 'jsx');
};
