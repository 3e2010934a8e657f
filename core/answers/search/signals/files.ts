// All the evidence for each file. What the text says directly comes first, and its best matches seed the rest.
import type { Search } from '../search.ts';
import { applicationSignals } from './application.ts';
import { callSignal, pickSeeds, type Seeds } from './calls.ts';
import { definitionSignals, implementationSignal } from './definitions.ts';
import { commitSignal, companionSignal, topicSignal } from './history.ts';
import { keywordSignal } from './keywords.ts';
import { keySignal, messageSignals } from './literals.ts';
import { placeSignals } from './places.ts';
import { featureSignal, folderSignal, graphSignals } from './relations.ts';
import { findMost, highest, type PointingSignal, type Signal } from './signal.ts';
import { type LineSignal, lineSignal, textSignals } from './text.ts';

/** So many of the best matches are read line by line. */
const SHORTLIST = 20;

type Direct = ReturnType<typeof textSignals> &
  ReturnType<typeof placeSignals> &
  ReturnType<typeof definitionSignals> &
  ReturnType<typeof applicationSignals> &
  ReturnType<typeof messageSignals> &
  Record<'keys' | 'keywords', PointingSignal>;

export type FileSignals = Direct &
  ReturnType<typeof graphSignals> &
  Record<'calls' | 'namedCalls', PointingSignal> &
  Record<'line', LineSignal> &
  Record<'commits' | 'topics' | 'companions' | 'feature' | 'folder' | 'implementation', Signal>;

function sumMatches({ priors }: Search, direct: Direct): Float64Array {
  const { text, passage, definitions, trace, named, routes, message, path } = direct;
  const whole = [text, passage, definitions, trace, named, routes, message];
  return priors.map(
    (prior, file) =>
      prior *
      whole.reduce((sum, { scores }) => sum + (scores[file] as number), (path.scores[file] as number) / 2),
  );
}

/** The symbols that match best, and those that the text names. */
function findCallers({ files, catalog }: Search, direct: Direct, matches: Float64Array): [Seeds, Seeds] {
  const words = direct.passage.passages;
  const names = direct.definitions.passages;
  const [mostWords, mostNames] = [findMost(words, Number.MIN_VALUE), findMost(names, 0.5)];
  const [matching, named] = [new Float64Array(words.length), new Float64Array(words.length)];
  for (let at = 0; at < words.length; at++) {
    const file = files.ownerOf[at] as number;
    if (catalog.roles[file] !== 'source') continue;
    const pointed = (direct.trace.passages[at] as number) + (direct.routes.passages[at] as number);
    const own = (words[at] as number) / mostWords + (names[at] as number) / mostNames + pointed;
    matching[at] = own * (matches[file] as number);
    named[at] = names[at] as number;
  }
  return [pickSeeds(matching), pickSeeds(named)];
}

export function collectFileSignals(search: Search): FileSignals {
  const direct: Direct = {
    ...textSignals(search),
    ...placeSignals(search),
    ...definitionSignals(search),
    ...applicationSignals(search),
    ...messageSignals(search),
    keys: keySignal(search),
    keywords: keywordSignal(search),
  };
  const matches = sumMatches(search, direct);
  const shortlist = highest(matches, SHORTLIST);
  const [matching, named] = findCallers(search, direct, matches);
  // One git run fetches all that is read below.
  const callers = [...matching, ...named].map(([passage]) => search.files.ownerOf[passage] as number);
  search.loadTexts([...shortlist, ...callers]);
  return {
    ...direct,
    ...graphSignals(search, matches),
    line: lineSignal(search, shortlist),
    calls: callSignal(search, matching),
    namedCalls: callSignal(search, named),
    commits: commitSignal(search),
    topics: topicSignal(search),
    companions: companionSignal(search, matches),
    feature: featureSignal(search),
    folder: folderSignal(search, matches),
    implementation: implementationSignal(search),
  };
}
