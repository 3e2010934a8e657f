import { readFileSync } from 'node:fs';
import { Language, type Node, Parser } from 'web-tree-sitter';
import { installedFile } from '../../base/installation.ts';

let runtime: Promise<void> | undefined;

/** Parses, lends the root node to `read`, and frees the tree, which the garbage collector never would. */
export type WithSyntaxTree = <T>(source: string, read: (root: Node) => T) => T;

async function loadParser(name: string): Promise<Parser> {
  // With nothing in its event loop, Node would go on only once all of V8's background compiling has ended.
  const keepLoopAlive = setInterval(() => {}, 60_000);
  try {
    runtime ??= Parser.init();
    await runtime;
    return new Parser().setLanguage(
      await Language.load(readFileSync(installedFile(`grammars/${name}.wasm`))),
    );
  } finally {
    clearInterval(keepLoopAlive);
  }
}

export async function loadGrammar(name: string): Promise<WithSyntaxTree> {
  const parser = await loadParser(name);
  return (source, read) => {
    const tree = parser.parse(source);
    if (!tree) throw new Error(`the ${name} parser gave up`);
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  };
}
