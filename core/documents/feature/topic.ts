import { baseName } from '../../base/text/path.ts';
import { stemWords } from '../../base/text/words.ts';
import { getPaths } from '../../graph/rank/usage.ts';
import type { Scope } from '../../graph/types.ts';
import type { Feature } from '../../knowledge/features/feature-map.ts';

const toPhrase = (text: string): string => ` ${stemWords(text).join(' ')} `;

/** Whether a note or task is about a feature: it has the feature's name, a keyword, or one of its files. */
export function topicMatcher(feature: Feature, scope: Scope): (text: string) => boolean {
  const phrases = [feature.name, ...feature.keywords].map(toPhrase).filter((phrase) => phrase.trim());
  const isOwnFile = (mention: string): boolean => {
    if (getPaths(scope).has(mention)) return true;
    const namesakes = mention === baseName(mention) ? scope.frame.tree.named(mention) : [];
    return namesakes.length > 0 && namesakes.every((path) => getPaths(scope).has(path));
  };
  return (text) => {
    const words = toPhrase(text);
    if (phrases.some((phrase) => words.includes(phrase))) return true;
    return text.split(/[\s`'",:;]+/).some((word) => isOwnFile(word.replace(/^\(|\)?\.?$/g, '')));
  };
}
