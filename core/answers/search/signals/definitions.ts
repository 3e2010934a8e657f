import { append } from '../../../base/text/order.ts';
import type { Corpus } from '../index/corpus.ts';
import { FIELD, toTerms } from '../terms.ts';
import { firstFew, type Search, type Signal, scale } from './signal.ts';

/** How rare a name is: 1 when hardly a file mentions it, and towards 0 the more files do. */
function rateRarity(files: Corpus, name: string): number {
  const holders = new Set<number>();
  files.scan(FIELD.body + (toTerms(name).at(-1) ?? ''), (_passage, _count, file) => holders.add(file));
  return Math.log1p(files.size / (holders.size + 1)) / Math.log1p(files.size);
}

/** Divides each name's weight among the files that declare it. */
function declaring(search: Search, names: Iterable<string>, weighName: (name: string) => number): Signal {
  const { files, priors } = search;
  const scores = new Float64Array(files.size);
  const passages = new Float64Array(files.ownerOf.length);
  const declared = new Map<number, [name: string, gain: number][]>();
  for (const name of names) {
    const declarers = new Map<number, number[]>();
    files.scan(FIELD.definition + name, (passage, _count, file) => append(declarers, file, passage));
    if (declarers.size === 0) continue;
    const rivals = [...declarers.keys()].filter((file) => priors[file] === 1).length;
    const gain = weighName(name) / (rivals || declarers.size);
    for (const [file, own] of declarers) {
      (scores[file] as number) += gain;
      for (const passage of own) (passages[passage] as number) += gain;
      append(declared, file, [name, gain]);
    }
  }
  const reason = (file: number): string =>
    `defines ${firstFew((declared.get(file) ?? []).sort((a, b) => b[1] - a[1]).map(([name]) => name))}`;
  return { scores, passages, reason };
}

/** The files that declare the query's names. An everyday name counts little, unless the title is about it. */
export function definitionSignals(search: Search): Record<'definitions' | 'subject', Signal> {
  const { names, titleNames } = search.query;
  const all = declaring(
    search,
    names.keys(),
    (name) => (names.get(name) ?? 0) * rateRarity(search.files, name),
  );
  const subject = declaring(search, titleNames, () => 1);
  return {
    definitions: { ...all, scores: scale(search, all.scores, 0.5) },
    subject: { ...subject, scores: subject.scores.map((score) => Math.min(1, score)), reason: all.reason },
  };
}
