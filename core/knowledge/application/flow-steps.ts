// Tells the call that does a route's work from the others in its handler, by their names.
import { stemWords } from '../../base/text/words.ts';
import type { Declaration } from './locate.ts';

const CREATES = stemWords('create store save insert add register submit');
const UPDATES = stemWords('update save edit');
const READS = stemWords('get find list fetch load search paginate');
const VERBS_BY_METHOD: Record<string, string[]> = {
  POST: [...CREATES, ...UPDATES],
  MUTATION: [...CREATES, ...UPDATES],
  PUT: UPDATES,
  PATCH: UPDATES,
  DELETE: stemWords('delete remove destroy'),
  GET: READS,
  QUERY: READS,
};
/** The one method of a class that stands for an action, as in `OrderCreation.call`. */
const PERFORMS = /^(handle|call|execute|perform|run|__invoke)$/;
const FILLERS = stemWords('post put patch query mutation api handle handler controller all one new batch');
/** They say whose the thing is, and not what: `users/{user}/` before `orders`, and any parameter. */
const OWNERS = /[\w-]+\/[:{<[][^/]*\/(?=\w)|[:{<[][^/]*/g;

const listWords = (text: string): string[] => stemWords(text).filter((word) => !FILLERS.includes(word));

/** What a route may be said to do. Once a step creates, one that updates is a side branch. */
function listVerbs(method: string, steps: readonly string[]): string[] {
  const creates = steps.some((name) => CREATES.includes(listWords(name)[0] ?? ''));
  return creates ? CREATES : (VERBS_BY_METHOD[method] ?? []);
}

/**
 * Whether a callee does what the route does, to the same thing: `insertOrder` for `POST /orders`, but not
 * `Order.addNote`. `steps` has the names so far, from the handler's on.
 */
export function carriesOn(route: string, steps: readonly string[], { path, symbol }: Declaration): boolean {
  const [method = '', url = ''] = route.split(' ');
  const topics = listWords(`${url.replace(OWNERS, '')} ${steps[0]}`);
  const isTopic = (word: string): boolean => topics.includes(word);
  const isAtHome = listWords(symbol.parent ?? path.split('/').slice(-2).join(' ')).some(isTopic);
  if (PERFORMS.test(symbol.name)) return isAtHome;
  if (/^new/i.test(symbol.name)) return false;
  const [verb = '', ...objects] = listWords(symbol.name);
  const isAbout = objects.length > 0 ? objects.every(isTopic) : isAtHome;
  // An inline handler has no name to say what it does, so a bare verb must be its method's.
  if (steps.join() === '') return isAbout && (objects.length > 0 || listVerbs(method, []).includes(verb));
  const names = steps.map((name) => name.replace(/.*\./, ''));
  const [isOwn, isUsual] = [verb === listWords(names[0] ?? '')[0], listVerbs(method, names).includes(verb)];
  return isOwn && isUsual ? isAtHome || objects.some(isTopic) : (isOwn || isUsual) && isAbout;
}
