import { findLiterals, lineCounter, withoutComments } from '../source-text.ts';
import type { Backend, RoutePart } from './route.ts';

const ARGUMENTS = String.raw`((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)`;
const DECORATOR = new RegExp(
  String.raw`@(\w+)\.(get|post|put|patch|delete|head|api_route)\(${ARGUMENTS}`,
  'g',
);
const ROUTER = new RegExp(String.raw`\b(\w+)(?:\s*:\s*\w+)?\s*=\s*(?:\w+\.)?APIRouter\(${ARGUMENTS}`, 'g');
const INCLUDE = new RegExp(
  String.raw`\b(\w+)\.include_router\(\s*(?:router\s*=\s*)?([\w.]+)${ARGUMENTS}`,
  'g',
);

const readPrefix = (code = ''): string => /\bprefix\s*=\s*['"]([^'"]*)/.exec(code)?.[1] ?? '';

function read(source: string): RoutePart[] {
  const text = withoutComments(source, '#');
  const lineAt = lineCounter(text);
  const handlers = [...text.matchAll(DECORATOR)].flatMap(
    ({ 1: owner = '', 2: verb = '', 3: code = '', index }) => {
      const path = /(?:^\s*|\bpath\s*=\s*)['"]([^'"]*)/.exec(code)?.[1];
      const methods =
        verb === 'api_route' ? findLiterals(/methods\s*=\s*\[(.*?)\]/s.exec(code)?.[1] ?? '"get"') : [verb];
      const line = lineAt(index);
      return path === undefined
        ? []
        : methods.map(
            (method): RoutePart => ({ type: 'handler', owner, method: method.toUpperCase(), path, line }),
          );
    },
  );
  return [
    ...handlers,
    ...Array.from(
      text.matchAll(ROUTER),
      ([, name = '', code]): RoutePart => ({ type: 'owner', name, prefix: readPrefix(code) }),
    ),
    ...Array.from(
      text.matchAll(INCLUDE),
      ([, parent = '', child = '', code]): RoutePart => ({
        type: 'mount',
        parent,
        child,
        prefix: readPrefix(code),
      }),
    ),
  ];
}

export const fastapi: Backend = { extensions: ['.py'], defaultPrefix: '', read };
