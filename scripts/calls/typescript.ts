import { join, relative } from 'node:path';
import ts from 'typescript';
import { hostWithWorkspaceLinks } from '../typescript-host.ts';
import type { KeyRow } from './key.ts';

function findCalledName(node: ts.Node): ts.Node | undefined {
  const isTag = ts.isJsxOpeningElement(node) || ts.isJsxSelfClosingElement(node);
  const callee = isTag
    ? node.tagName
    : ts.isCallExpression(node) || ts.isNewExpression(node)
      ? node.expression
      : undefined;
  if (!callee || (isTag && /^[a-z][\w-]*$/.test(callee.getText()))) return undefined;
  return ts.isPropertyAccessExpression(callee) ? callee.name : ts.isIdentifier(callee) ? callee : undefined;
}

function classify(declaration: ts.Declaration): KeyRow['kind'] {
  const { initializer, body } = declaration as { initializer?: ts.Node; body?: ts.Node };
  const isFunction = body !== undefined || (initializer !== undefined && ts.isFunctionLike(initializer));
  if (
    !isFunction ||
    ts.isParameter(declaration) ||
    ts.isBindingElement(declaration) ||
    ts.isAccessor(declaration)
  )
    return 'other';
  return ts.isClassElement(declaration) || ts.isObjectLiteralElement(declaration) ? 'method' : 'function';
}

/** A name that only passes a function on, as `const { add } = cart` and `{ add }` do, stands for that function. */
function followAlias(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  if (symbol && symbol.flags & ts.SymbolFlags.Alias) return checker.getAliasedSymbol(symbol);
  const declaration = symbol?.valueDeclaration;
  if (declaration && ts.isShorthandPropertyAssignment(declaration))
    return followAlias(checker, checker.getShorthandAssignmentValueSymbol(declaration));
  if (!declaration || !ts.isBindingElement(declaration) || !ts.isObjectBindingPattern(declaration.parent))
    return symbol;
  if (ts.isSourceFile(declaration.parent.parent.parent?.parent?.parent ?? declaration)) return symbol;
  const name = (declaration.propertyName ?? declaration.name).getText();
  return followAlias(checker, checker.getTypeAtLocation(declaration.parent).getProperty(name));
}

export function readTypeScriptKey(root: string, tracked: ReadonlySet<string>): KeyRow[] {
  const paths = [...tracked].filter((path) => /\.[cm]?tsx?$/.test(path));
  const options: ts.CompilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    jsx: ts.JsxEmit.Preserve,
    types: [],
    customConditions: [...tracked]
      .filter((path) => /tsconfig.*\.json$/.test(path))
      .flatMap(
        (path) =>
          ts.readConfigFile(join(root, path), ts.sys.readFile).config?.compilerOptions?.customConditions ??
          [],
      ),
  };
  const host = {
    ...ts.createCompilerHost(options, true),
    ...hostWithWorkspaceLinks(root, tracked),
    directoryExists: undefined,
  };
  const program = ts.createProgram(
    paths.map((path) => join(root, path)),
    options,
    host,
  );
  const checker = program.getTypeChecker();
  const locate = (node: ts.Node): KeyRow['to'][number] => {
    const file = node.getSourceFile();
    return {
      path: relative(root, file.fileName),
      line: file.getLineAndCharacterOfPosition(node.getStart()).line + 1,
    };
  };
  const rows: KeyRow[] = [];
  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit);
    const name = findCalledName(node);
    const declarations =
      (name && followAlias(checker, checker.getSymbolAtLocation(name))?.declarations) ?? [];
    if (!name || declarations.length === 0) return;
    const own = declarations.filter((declaration) => tracked.has(locate(declaration).path));
    const kind = own.map(classify).find((found) => found !== 'other') ?? 'other';
    const to = own.map((declaration) => locate(ts.getNameOfDeclaration(declaration) ?? declaration));
    rows.push({ ...locate(name), name: name.getText(), kind, to });
  };
  for (const path of paths) visit(program.getSourceFile(join(root, path)) as ts.Node);
  return rows;
}
