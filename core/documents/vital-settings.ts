// The settings that someone who starts an application needs first.
import { groupBy } from '../base/text/order.ts';
import { splitSpelled } from '../base/text/words.ts';
import { rankGroups } from './places.ts';

const DATABASE = [
  /^((DATABASE|DB|POSTGRES(QL)?|MYSQL|MONGO(DB)?|SQLALCHEMY_DATABASE)_(URL|URI|DSN|CONNECTION(_STRING)?)|DSN)$/,
  /^(DATABASE|DB|POSTGRES(QL)?|MYSQL|PG|SQL)_?(HOST(NAME)?|SERVER|\w+_URL)$/,
  /^(DATABASE|DB)(_(NAME|TYPE|ADAPTER|ENGINE|PATH))?$|^STORAGE_TYPE$/,
];

/** The names for each topic, the most telling first. They are whole, since `STRIPE_SECRET_KEY` is not the application's. */
const TOPICS = [
  DATABASE,
  [
    /^((APP_|SERVICE_)?SECRET(_KEY(_BASE)?|_TOKEN)?|APP_KEY)$/,
    /^(HTTP_|SERVICE_)?(JWT|SESSION|(NEXT|BETTER_)?AUTH|ENCRYPTION)_(SECRET(_KEY)?|KEY)$|^HTTP_SECRET_KEY$/,
  ],
  [
    /^((APP|BASE|SITE|PUBLIC|ROOT|NEXTAUTH)_(URL|ROOT)|(\w+_)?PUBLICURL|URL)$/,
    /^((APP_|DEFAULT_)?DOMAIN(_NAME)?|APP_HOST|ALLOWED_HOSTS)$/,
  ],
  [/^((APP|SERVER|HTTP|WEB|API|HOST)_)?PORT$|^LISTEN_ADDR(ESS)?$/],
  [/^(REDIS|CELERY_BROKER|AMQP)_(URL|URI|HOST)$/, /^REDIS_\w+_(URL|HOST)$/],
  [/^(SMTP|E?MAIL)_(HOST|ADDRESS|SERVER|URL)$/],
];

const MIN_PREFIXED = 5;
const MAX_ALIKE = 2;

const toVariable = (name: string): string => splitSpelled(name).join('_').toUpperCase();

/** With its underscores: `SHOP_` for `SHOP_PORT`, and `_SH_` for `_SH_PORT`. */
export const findFirstWord = (name: string): string => name.replace(/(?<=[^_]_).*/, '');

export const findDatabaseSetting = <T extends { name: string }>(settings: readonly T[]): T | undefined =>
  DATABASE.flatMap((pattern) => settings.filter(({ name }) => pattern.test(name)))[0];

/** `SHOP_` for a project named `shop-server`. */
export const toProjectPrefix = (project: string): string => `${toVariable(project).replace(/_.*/, '')}_`;

/** Code also reads the variables of other programs. Its own start with the project's name, or mostly share a first word. */
function listOwnPrefixes(names: readonly string[], project: string): string[] {
  const [[usual, own] = ['', []]] = rankGroups(names, findFirstWord);
  const isShared = own.length >= Math.max(MIN_PREFIXED, names.length / 3);
  return [...(isShared ? [usual] : []), toProjectPrefix(project), 'DJANGO_'];
}

/**
 * One each for the database, the secret, the address, the port, the queue and mail; then the `urged`; then the rest, with
 * the project's own ahead and few about any one thing.
 */
export function orderSettings(names: readonly string[], urged: readonly string[], project: string): string[] {
  const prefixes = listOwnPrefixes(names, project);
  const findPrefix = (name: string): string => prefixes.find((prefix) => name.startsWith(prefix)) ?? '';
  const shorten = (name: string): string => toVariable(name.slice(findPrefix(name).length));
  const all = [...new Set([...urged, ...names.filter(findPrefix), ...names])];
  const vital = TOPICS.flatMap((patterns) =>
    patterns
      .flatMap((pattern) => all.find((name) => pattern.test(shorten(name)) || pattern.test(name)) ?? [])
      .slice(0, 1),
  );
  const ordered = [...new Set([...vital, ...all])];
  const alike = groupBy(ordered, (name) => shorten(name).replace(/_.*/, ''));
  const leading = new Set([...vital, ...[...alike.values()].flatMap((own) => own.slice(0, MAX_ALIKE))]);
  return [...new Set([...ordered.filter((name) => leading.has(name)), ...ordered])];
}
