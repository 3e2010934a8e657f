import { append } from '../../text/order.ts';
import { FIELD } from '../terms.ts';
import { firstFew, type Search, type Signal, scaled } from './signal.ts';

/** The files that declare the names in the query. A name that many declare says little about each. */
export function definitionSignal(search: Search): Signal {
  const { files, query, priors } = search;
  const scores = new Float64Array(files.size);
  const passages = new Float64Array(files.ownerOf.length);
  const declared = new Map<number, [name: string, gain: number][]>();
  for (const [name, weight] of query.names) {
    const declarers = new Map<number, number[]>();
    files.scan(FIELD.definition + name, (passage, _count, file) => append(declarers, file, passage));
    const rivals = [...declarers.keys()].filter((file) => priors[file] === 1).length;
    const gain = weight / (rivals || declarers.size);
    for (const [file, own] of declarers) {
      (scores[file] as number) += gain;
      for (const passage of own) (passages[passage] as number) += gain;
      append(declared, file, [name, gain]);
    }
  }
  const reason = (file: number): string =>
    `defines ${firstFew((declared.get(file) ?? []).sort((a, b) => b[1] - a[1]).map(([name]) => name))}`;
  return { scores: scaled(search, scores, 1), passages, reason };
}
