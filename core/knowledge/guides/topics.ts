// The terms on which a project takes a change. Guides, templates and checks each state them in their own words.
import { compose } from '../../base/text/compose.ts';

const PR = /(?:pull[ -]requests?|PRs?)/;
const THREAD = /(?:issue|ticket|discussion|proposal|RFC)/;
const OPENS = compose()`(?:open|creat|fil|rais|start|send)\w* an? (?:\w+ ){0,2}${THREAD}`;
const ASKS_FIRST = compose()`${OPENS}.{0,50}\b(?:first|before)\b|\bbefore .{0,70}, .{0,30}${OPENS}|\bfirst discuss\b`;
const TAKEN_ISSUE = compose()`${PR} .{0,30}(?:issues? marked|been approved)`;
const TO_BRANCH =
  /\b(?:target|against|from|into|based on|commit to|push to|(?:work|changes) on) (?:the )?`[\w./-]+`/;
const INSISTS = /\b(?:should|must|not|never|always|please|ensure|make sure|against|target)\b|n['’]t/;
const NEEDS_TEST =
  /\b(?:add|added|include|write|with|have|requires?|needs?) (?:an? |the )?(?:\w+ ){0,2}tests?\b/;
const AI = /\b(?:AI|LLMs?|[Aa]utonomous agents)\b/;
const REFUSES = /\b(?:not (?:accept|submit|allowed|welcome|be accepted)|prohibited|forbidden)\b/;
const BY_HUMAN = /\b(?:must|MUST) be (?:\w+ ){1,3}by a (?:human|person)\b/;
const NOT_TAKEN = compose()`(?:not|n['’]t) accept(?:ing)? (?:\w+ )?${PR}|${PR} (?:that )?(?:will be (?:closed|rejected)|(?:cannot|will not) be accepted)\b`;
const SIGN_OFF = /\b(?:sign(?:ed)?[ -]off|DCO|Developer Certificate of Origin)\b/;
const CHANGE = /\b(?:bugs?|patch(?:es)?|fix\w*|features?|changes?|functionality|contributions?)\b/;

/** The first that matches counts. Each has the least weight of a sentence that asks for it. */
const TOPICS = {
  signOff: [compose('i')`signed-off-by|${SIGN_OFF}.{0,30}\bcommits?\b|\bcommits?\b.{0,30}${SIGN_OFF}`, 3],
  aiBan: [compose()`^(?=.*${AI}).*${REFUSES}`, 3.5],
  human: [BY_HUMAN, 3],
  ai: [AI, 0],
  translations: [/\b(?:Crowdin|Weblate|Transifex|Lokalise|POEditor)\b/i, 2],
  branch: [
    compose('i')`^(?=.*\b(?:${PR}|branch|commit to|push to|work on)\b)(?=.*${INSISTS}).*${TO_BRANCH}`,
    3,
  ],
  message: [
    /(?:conventional|semantic) commit|commit (?:message )?convention|commit messages? (?:must|should) /i,
    2.5,
  ],
  changelog: [/\b(?:add|updat|includ)\w* .{0,40}\b(?:changelog|changeset|news fragment)/i, 2.5],
  scope: [/\bmaintenance mode\b|\bfeature[ -](?:freeze|frozen)\b/i, 3],
  discussion: [compose('i')`${ASKS_FIRST}|${TAKEN_ISSUE}`, 2.25],
  tests: [compose('i')`^(?=.*${CHANGE}).*${NEEDS_TEST}`, 2],
  refusal: [compose('i')`${NOT_TAKEN}`, 3],
} satisfies Record<string, [RegExp, number]>;

export type Topic = keyof typeof TOPICS;

export const findTopic = (text: string): Topic | undefined =>
  (Object.keys(TOPICS) as Topic[]).find((topic) => TOPICS[topic][0].test(text));

export const weighTopic = (topic: Topic | undefined): number => (topic ? TOPICS[topic][1] : 0);
