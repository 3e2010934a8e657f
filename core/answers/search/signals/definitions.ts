import { append, groupBy } from '../../../base/text/order.ts';
import type { Corpus } from '../index/corpus.ts';
import type { Search } from '../search.ts';
import { FIELD, toTerms, WITHOUT_IMPLEMENTATION } from '../terms.ts';
import { firstFew, type PointingSignal, type Signal, scale } from './signal.ts';

const DECLARATION_FILE = /\.(d\.[cm]?ts|pyi)$/;
/** `Cart.add`, `Cart::add` or `add()`, perhaps in backticks. */
const LONE_NAME = /^`?((?:[\w$]+(?:\.|::|#|->))*[\w$]+[?!]?)(?:\(\))?`?$/;

/** How rare a name is: 1 when hardly a file mentions it, and towards 0 the more files do. */
export function rateRarity(files: Corpus, name: string): number {
  const holders = files.lookUp(FIELD.body + (toTerms(name).at(-1) ?? '')).documents.length;
  return Math.log1p(files.size / (holders + 1)) / Math.log1p(files.size);
}

/** Divides each name's weight among the files that hold it in `field`. */
export function shareNames(
  { files, priors }: Search,
  field: string,
  names: Iterable<string>,
  weighName: (name: string, rivals: number) => number,
  verb: string,
): PointingSignal {
  const scores = new Float64Array(files.size);
  const passages = new Float64Array(files.ownerOf.length);
  const held = new Map<number, [name: string, gain: number][]>();
  for (const name of names) {
    const holders = groupBy(
      files.lookUp(field + name).passages,
      (passage) => files.ownerOf[passage] as number,
    );
    if (holders.size === 0) continue;
    const gain = weighName(
      name,
      [...holders.keys()].filter((file) => priors[file] === 1).length || holders.size,
    );
    for (const [file, own] of holders) {
      (scores[file] as number) += gain;
      for (const passage of own) (passages[passage] as number) += gain;
      append(held, file, [name, gain]);
    }
  }
  const reason = (file: number): string =>
    `${verb} ${firstFew((held.get(file) ?? []).sort((a, b) => b[1] - a[1]).map(([name]) => name))}`;
  return { scores, passages, reason };
}

/** The name that is all of the query, with its type if the index knows it so. */
function findLoneName({ files, query }: Search): string[] {
  const parts = LONE_NAME.exec(query.lines.join('\n'))?.[1]?.split(/\.|::|#|->/) ?? [];
  const spellings = parts.length > 0 ? [parts.slice(-2).join('.'), parts.at(-1) as string] : [];
  // The last part of `cart.py` is no name.
  if (query.places.some(({ isFile, parts }) => isFile && /\.[a-z]{1,4}$/.test(parts.join())))
    spellings.splice(1);
  return spellings.filter((name) => files.lookUp(FIELD.definition + name).passages.length > 0).slice(0, 1);
}

/** The files that declare the query's names. An everyday name counts little, unless the title is about it. */
export function definitionSignals(
  search: Search,
): Record<'definitions' | 'subject' | 'codeNames' | 'exact', PointingSignal> {
  const { files } = search;
  const { names, titleNames, codeNames } = search.query;
  const share = (
    own: Iterable<string>,
    weighName: (name: string, rivals: number) => number,
  ): PointingSignal => shareNames(search, FIELD.definition, own, weighName, 'defines');
  const all = share(
    names.keys(),
    (name, rivals) => ((names.get(name) ?? 0) * rateRarity(files, name)) / rivals,
  );
  const subject = share(titleNames, (_, rivals) => 1 / rivals);
  const asCode = share(codeNames, (name, rivals) => rateRarity(files, name) / Math.sqrt(rivals));
  const { reason } = all;
  return {
    definitions: { ...all, scores: scale(search, all.scores, 0.5) },
    subject: { ...subject, scores: subject.scores.map((score) => Math.min(1, score)), reason },
    codeNames: { ...asCode, scores: scale(search, asCode.scores, 0.7), reason },
    exact: { ...share(findLoneName(search), () => 1), reason },
  };
}

/** Declaration files and barrels repeat the names of the code that has to change. */
export function implementationSignal({ files, catalog }: Search): Signal {
  const scores = Float64Array.from(catalog.paths, (path) => Number(!DECLARATION_FILE.test(path)));
  for (const file of files.lookUp(FIELD.trait + WITHOUT_IMPLEMENTATION).documents) scores[file] = 0;
  return { scores };
}
