import { once } from '../../base/memo.ts';
import { toTerms } from './terms.ts';

/** What people write around any task, whatever it is about: the words of bug reports, and of talk with an agent. */
const FILLER = `
  bug issue problem describe description expect actual behavior behaviour reproduce repro step example minimal
  version information additional context screenshot environment platform os windows linux macos ubuntu browser chrome
  feature request solution alternative consider related propose suggest suggestion
  happen result output correct correctly incorrect wrong fail work broken fix try use using run get give got make
  see look show say know find found need want wish like believe guess sure seem appear notice understand
  follow following above below currently current instead however actually really probably maybe perhaps possible
  still already again always even ever else way thing something anything everything stuff case lot bit much many well
  good great nice fine better best right cool awesome perfect
  please thanks thank hi hello hey ok okay yes yeah sorry let go ahead continue proceed keep done help
  explain tell summarize summary review improve clean up cleanup refactor implement change add write
  code codebase project repo repository program library pr commit push test master latest new`;

const getFillerTerms = once(() => new Set(toTerms(FILLER)));

export const isFiller = (term: string): boolean => getFillerTerms().has(term);
