import type { Language } from '../../facts/types.ts';

/** Languages that ctxd cannot parse, each with its extensions. */
const SOURCE = `ANTLR g4, Assembly asm s, Batch bat cmd, Clojure clj cljs cljc, CoffeeScript coffee, CUDA cu, Elm elm,
  Erlang erl hrl, F# fs fsx, fish fish, Fortran f f90, Glimmer gjs gts, GraphQL graphql, Groovy groovy, Haskell hs,
  Julia jl, Marko marko, Nim nim, Objective-C m mm, OCaml ml mli, Perl pl pm, PowerShell ps1 psm1, Protobuf proto,
  Cython pyx, R r, Solidity sol, SQL sql, Terraform tf, Visual_Basic vb, Zig zig`;
/** Documents that are no source, but may import it. */
const DOCUMENTS = 'HTML html htm, MDX mdx, Jupyter ipynb';

const describeAll = (table: string, unread: Language['unread']): Language[] =>
  table.split(/,\s+/).map((row) => {
    const [name = '', ...extensions] = row.split(' ');
    return {
      name: name.replace('_', ' '),
      extensions: extensions.map((extension) => `.${extension}`),
      family: 'unread',
      unread,
      loadExtractor: async () => (await import('./extractor.ts')).createUnreadExtractor(unread === 'source'),
      loadResolver: async () => () => ({ resolve: () => ({ links: [], external: [], broken: [] }) }),
    };
  });

export const unreadLanguages = [...describeAll(SOURCE, 'source'), ...describeAll(DOCUMENTS, 'document')];
