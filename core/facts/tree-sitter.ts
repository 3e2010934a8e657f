import { readFileSync } from 'node:fs';
import { Language, type Node, Parser } from 'web-tree-sitter';
import { installedFile } from '../installation.ts';

let runtime: Promise<void> | undefined;

/** Parses, lends the root node to `read`, and frees the tree, which the garbage collector never would. */
export type WithSyntaxTree = <T>(source: string, read: (root: Node) => T) => T;

export async function loadGrammar(name: string): Promise<WithSyntaxTree> {
  runtime ??= Parser.init();
  await runtime;
  const parser = new Parser();
  parser.setLanguage(await Language.load(readFileSync(installedFile(`grammars/${name}.wasm`))));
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
