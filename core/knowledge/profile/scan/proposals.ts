// Implicit connections that a scan offers. Each is tried, and offered only if it joins files.
import { CODEBASE, type Connection } from '../../../graph/types.ts';
import { createConnectors, runConnectors } from '../connectors/connect.ts';
import type { createScanCache } from '../connectors/scanner.ts';
import type { Survey } from '../detect/survey.ts';
import type { ImplicitRule } from '../schema.ts';

export interface Proposal {
  rule: ImplicitRule;
  /** How many pairs of files it joins that no rule of the profile does. */
  edges: number;
  example: Pick<Connection, 'from' | 'to' | 'key'>;
}

type Template = [
  name: string,
  description: string,
  extensions: string,
  source: string,
  target: string,
  kind?: string,
];

const SCRIPT = 'ts tsx js jsx mjs cjs';
const NAME = `['"]([\\w.:/-]+)['"]`;
/** `error` and `close` are events of a hundred unrelated things. */
const QUALIFIED = `['"](\\w[\\w-]*[.:][\\w.:-]+)['"]`;

const TEMPLATES: readonly Template[] = [
  [
    'bus-messages',
    'Code that creates a message → its consumers',
    'cs',
    String.raw`(?:\bnew\s+|\b(?:Publish|Send)(?:Async)?<)(\w+)`,
    String.raw`\bclass\s+\w+[^{;]{0,300}?\b(?:\w*Consumer|IHandleMessages|IIntegrationEventHandler)<\s*(\w+)`,
  ],
  [
    'mediator-requests',
    'Code that creates a request or a notification → its handlers',
    'cs',
    String.raw`\bnew\s+(\w+)`,
    String.raw`\bI(?:Request|Notification)Handler<\s*(\w+)`,
    'MEDIATOR',
  ],
  [
    'spring-listeners',
    'Senders to a topic or a queue → its listeners',
    'java kt',
    String.raw`[tT]emplate\.(?:send|convertAndSend)\(\s*${NAME}`,
    String.raw`@(?:Kafka|Rabbit|Jms|Sqs)Listener\([^)]*?\b(?:topics|queues|destination)\s*=\s*[{\[]?\s*${NAME}`,
  ],
  [
    'spring-events',
    'Publishers of an event → its listeners',
    'java',
    String.raw`publishEvent\(\s*new\s+(\w+)`,
    String.raw`@(?:Transactional)?EventListener\b[^{;]{0,200}?\bvoid\s+\w+\(\s*(?:final\s+)?(\w+)`,
    'EVENT',
  ],
  [
    'topics',
    'Publishers to a topic or a queue → its subscribers',
    `${SCRIPT} py go rs`,
    String.raw`(?:\.(?:[pP]ublish|produce|sendToQueue)\(\s*|[pP]roducer\.send\(\s*(?:\{\s*topic\s*:\s*)?|\bbasic_publish\([^)]{0,200}?routing_key\s*=\s*)${NAME}`,
    String.raw`(?:\.(?:(?:Queue)?[sS]ubscribe|[cC]onsume)\(\s*(?:\{\s*topics?\s*:\s*)?\[?\s*|\bKafkaConsumer\(\s*|\bbasic_consume\(\s*(?:queue\s*=\s*)?)${NAME}`,
  ],
  [
    'named-events',
    'Emitters of a named event → its listeners',
    SCRIPT,
    String.raw`\.emit(?:Async)?\(\s*${QUALIFIED}`,
    String.raw`(?:\.(?:on|once)|@(?:OnEvent|EventPattern))\(\s*${QUALIFIED}`,
    'EVENT',
  ],
  [
    'celery-tasks',
    'Callers of a task by name → the task',
    'py',
    String.raw`\.send_task\(\s*${NAME}`,
    String.raw`@(?:\w+\.task|shared_task)\([^)]{0,200}?\bname\s*=\s*${NAME}`,
  ],
];

function ruleFrom(
  { code }: Survey,
  [name, description, listed, source, target, kind]: Template,
): ImplicitRule[] {
  const extensions = listed
    .split(' ')
    .filter((extension) => code.some(({ path }) => path.endsWith(`.${extension}`)));
  if (extensions.length === 0) return [];
  const filePattern = extensions.length === 1 ? `*.${extensions}` : `*.{${extensions}}`;
  return [
    {
      name,
      description,
      edgeKind: kind ?? 'MESSAGE_BUS',
      source: { filePattern, contentPattern: source, keyGroup: 1 },
      target: { filePattern, contentPattern: target, keyGroup: 1 },
      matchBy: 'key-equals',
    },
  ];
}

export function proposeConnections(
  survey: Survey,
  scan: ReturnType<typeof createScanCache>,
  existing: { rules: readonly ImplicitRule[]; connections: readonly Connection[] },
): Proposal[] {
  const { frame, files } = survey;
  const rules = TEMPLATES.flatMap((template) => ruleFrom(survey, template)).filter(
    ({ name }) => !existing.rules.some((rule) => rule.name === name),
  );
  const connectors = createConnectors(frame, { implicitConnections: rules });
  const scans = scan(
    frame.tree,
    connectors.flatMap(({ ends }) => ends),
  );
  const pairKey = ({ from, to }: Connection): string => `${from}\0${to}`;
  const known = new Set(existing.connections.map(pairKey));
  const isOwn = ({ from, to }: Connection): boolean =>
    [from, to].every((path) => files.get(path)?.role === 'source');
  return rules.flatMap((rule, at) => {
    const { connections } = runConnectors(connectors.slice(at, at + 1), scans, frame.db.open(CODEBASE));
    const fresh = connections.filter((edge) => !known.has(pairKey(edge)));
    const first = fresh.find(isOwn);
    if (!first) return [];
    return [
      {
        rule,
        edges: new Set(fresh.map(pairKey)).size,
        example: { from: first.from, to: first.to, key: first.key },
      },
    ];
  });
}
