import { countTokens } from '../../../base/text/tokens.ts';

const MOST_CHARACTERS_PER_TOKEN = 6;

/** The tokens that sending a text costs. Its white space counts too, which the estimate alone passes over. */
export const measureText = (text: string): number =>
  Math.max(countTokens(text), text.length / MOST_CHARACTERS_PER_TOKEN);
