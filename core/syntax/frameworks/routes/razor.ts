import { lineCounter } from '../../../base/text/lines.ts';
import type { Declarations } from '../types.ts';

const DIRECTIVE = /^\uFEFF?[ \t]*@page(?:[ \t]+"([^"\n]*)")?[ \t]*\r?$/gm; // @page "{id:int}"

export function readPageDirectives(text: string): Declarations {
  const findLine = lineCounter(text);
  return {
    pages: Array.from(text.matchAll(DIRECTIVE), ({ 1: template = '', index }) => ({
      template,
      line: findLine(index),
    })),
  };
}
