// The package's entry point converts the module record and every comment on each call, which costs as
// much as the parse. Its bindings convert only what is asked for, but ship without types.
declare module 'oxc-parser/src-js/bindings' {
  import type { OxcError, ParserOptions } from 'oxc-parser';

  export function parseSync(
    filename: string,
    source: string,
    options: ParserOptions,
  ): { /** JSON, with the tree under `node`. */ program: string; errors: OxcError[] };
}
