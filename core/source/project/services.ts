// The databases and other servers that the project needs beside it.

import { query } from '../../base/query/query.ts';
import { asEntries, asRecord, asStrings } from '../../base/text/json-value.ts';
import { joinPath } from '../../base/text/path.ts';
import { readYamlDocuments } from '../../base/text/yaml.ts';
import { textQuery } from '../snapshot/tree.ts';
import { FRAME, type Frame } from '../snapshot/types.ts';
import { findWorkflow, listCiFiles } from './ci.ts';
import { listGuidePassages } from './set-up-guide.ts';
import { pickFile } from './toolchains/toolchain.ts';

export const COMPOSE_FILES = ['compose.yaml', 'compose.yml', 'docker-compose.yaml', 'docker-compose.yml'];
/** Beside such a file, the plain one is mostly for those who host the product. */
const FOR_DEVELOPMENT = /(^|\/)(docker-)?compose[.-](dev|development|local)\.ya?ml$/;
const SERVERS: Record<string, RegExp> = {
  PostgreSQL: /postgres|postgis|pgvector|timescale/,
  MySQL: /mysql/,
  MariaDB: /mariadb/,
  'SQL Server': /mssql/,
  MongoDB: /mongo(db)?(:|$)/,
  Redis: /redis|valkey/,
  Memcached: /memcached/,
  RabbitMQ: /rabbitmq/,
  Kafka: /kafka/,
  Elasticsearch: /elasticsearch|opensearch/,
  ClickHouse: /clickhouse/,
  MinIO: /minio/,
  'a mail catcher': /mailpit|mailhog|mailcatcher|maildev/,
};

const nameServer = (image: string): string | undefined =>
  Object.keys(SERVERS).find((name) => SERVERS[name]?.test(image));

/** It is built from the checkout or mounts it, and is no mere shell to work in. */
const servesCheckout = ({
  build,
  volumes,
  ports,
  tty,
  stdin_open: stdin,
}: Record<string, unknown>): boolean =>
  (build !== undefined || asStrings(volumes).some((volume) => /^\.\.?\/?:/.test(volume))) &&
  (ports !== undefined || !(tty || stdin));

/** A Compose file's services, each with the server that its image is, or ''. */
const readCompose = textQuery('compose', (text) =>
  asEntries(asRecord(readYamlDocuments(text)[0]).services).map(([name, service]) => ({
    name,
    server: nameServer(String(asRecord(service).image ?? asRecord(asRecord(service).extends).service)) ?? '',
    isApplication: servesCheckout(asRecord(service)),
    isReachable: ['ports', 'network_mode', 'extends'].some((key) => key in asRecord(service)),
  })),
);

const readOverrides = ({ tree }: Frame, file: string): NonNullable<ReturnType<typeof readCompose>> =>
  readCompose(tree, file.replace(/\.\w+$/, '.override$&')) ?? [];

/** Only its own containers can reach a Compose file's servers, so they serve no command on the host. */
export function hidesServers(frame: Frame, file: string): boolean {
  const services = (COMPOSE_FILES.includes(file) && readCompose(frame.tree, file)) || [];
  const names = services.filter(({ server }) => server).map(({ name }) => name);
  const all = [...services, ...readOverrides(frame, file)];
  return names.length > 0 && !all.some(({ name, isReachable }) => isReachable && names.includes(name));
}

/** `docker compose up` starts services if all that it starts are servers, and else the whole application. */
export function judgeCompose(
  frame: Frame,
  folder: string,
  command: string,
): { purpose: 'services' | 'run'; group: string; fit: number } | undefined {
  const [matched, written, rest = ''] =
    /^docker[ -]compose(?: -f (\S+))? (?:up|watch)\b(.*)/.exec(command) ?? [];
  const file = written ? joinPath(folder, written) : pickFile(frame, folder, ...COMPOSE_FILES);
  const services = matched && file && readCompose(frame.tree, file);
  if (!services) return undefined;
  const overrides = written ? [] : readOverrides(frame, file);
  const known = [...services, ...overrides];
  const names = rest.split(' ').filter((word) => /^\w/.test(word));
  const started = names.length > 0 ? names.map((name) => known.find((it) => it.name === name)) : services;
  if (started.length === 0 || started.includes(undefined)) return undefined;
  // A file for development also has helpers that ctxd does not know, such as a store for uploads.
  const onlyHelps =
    FOR_DEVELOPMENT.test(file) &&
    started.some((service) => service?.server) &&
    !started.some((service) => service?.isApplication);
  if (onlyHelps || started.every((service) => service?.server))
    return { purpose: 'services', group: names.join(), fit: 0 };
  // Unless it builds or mounts the checkout, it starts a released image or some other program. A test rig is not the application.
  const isOwn = ({ name, isApplication }: (typeof known)[number]): boolean =>
    isApplication && (names.length === 0 || names.includes(name));
  if (!known.some(isOwn) || /(^|[/.-])(tests?|e2e|ci)[/.-]/.test(file)) return undefined;
  return { purpose: 'run', group: 'compose', fit: names.length > 0 ? 4 : 0 };
}

const IN_CONTAINER = /^docker[ -]compose(?: -f (\S+))? (exec|run)(?: (?:-[itT]+|--rm))* ([\w-]+) (.+)/;

/** What `docker compose exec web COMMAND` runs, where that service holds the checkout. */
export function findContained(
  frame: Frame,
  folder: string,
  command: string,
): { inner: string; isStarted: boolean } | undefined {
  const [, written, verb, name, inner] = IN_CONTAINER.exec(command) ?? [];
  const file = inner && (written ? joinPath(folder, written) : pickFile(frame, folder, ...COMPOSE_FILES));
  const service = file ? readCompose(frame.tree, file)?.find((own) => own.name === name) : undefined;
  return inner && service?.isApplication ? { inner, isStarted: verb === 'exec' } : undefined;
}

/** The servers that the set-up guide starts with `docker run`, whose last word is the image. */
function findGuidedServers(frame: Frame): { source: string; names: (string | undefined)[] } {
  const lines = listGuidePassages(frame).filter(({ kind }) => kind === 'code');
  const script = lines
    .map(({ text }) => text.trim())
    .join('\n')
    .replaceAll('\\\n', ' ');
  const images = Array.from(script.matchAll(/\bdocker run .* ([\w./:-]+)$/gm), ([, image = '']) => image);
  return { source: lines[0]?.source ?? '', names: images.map(nameServer) };
}

/** The servers that the set-up guide or the Compose file for development starts, or else those that CI tests with. */
export const getServers = query(FRAME, 'servers', (frame: Frame): { names: string[]; source: string }[] => {
  const { tree } = frame;
  const composed = [
    ...['', 'docker'].flatMap(tree.listFiles).filter((path) => FOR_DEVELOPMENT.test(path)),
    ...['', '.devcontainer'].flatMap((folder) => pickFile(frame, folder, ...COMPOSE_FILES) ?? []),
  ];
  const found = [
    findGuidedServers(frame),
    ...composed.map((source) => ({ source, names: readCompose(tree, source)?.map(({ server }) => server) })),
    ...listCiFiles(frame).map((source) => ({
      source,
      names: findWorkflow(tree, source)?.services.map(nameServer),
    })),
  ];
  return found
    .map(({ source, names = [] }) => ({ source, names: [...new Set(names.flatMap((name) => name || []))] }))
    .filter(({ names }) => names.length > 0)
    .slice(0, 1);
});
