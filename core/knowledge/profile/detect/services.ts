// Databases, the message bus and the API.
import { baseName } from '../../../base/text/path.ts';
import { rankBases } from './base-types.ts';
import { COMPOSE_FILE } from './infrastructure.ts';
import { detectServer, unitsOfKind } from './kinds.ts';
import { byFrequency, detect, type Marker, type Signs } from './signs.ts';
import type { Detector, Survey } from './survey.ts';

const DATABASES: readonly Marker[] = [
  [
    'PostgreSQL',
    'pg postgres psycopg* asyncpg github.com/lib/pq github.com/jackc/pgx* gorm.io/driver/postgres tokio-postgres org.postgresql* npgsql* image:postgres* image:postgis prisma:postgresql',
  ],
  [
    'MySQL',
    'mysql mysql2 pymysql mysqlclient aiomysql github.com/go-sql-driver/mysql gorm.io/driver/mysql mysql:* com.mysql* org.mariadb* mysqlconnector mysql.data pomelo.* image:mysql image:mariadb prisma:mysql',
  ],
  [
    'SQL Server',
    'mssql tedious pymssql github.com/*/go-mssqldb tiberius com.microsoft.sqlserver* *.entityframeworkcore.sqlserver *.data.sqlclient image:mssql* prisma:sqlserver',
  ],
  [
    'MongoDB',
    'mongodb mongoose pymongo motor go.mongodb.org/* org.mongodb* *:spring-boot-starter-data-mongodb* mongodb.driver* image:mongo prisma:mongodb',
  ],
  [
    'SQLite',
    'sqlite3 better-sqlite3 libsql @libsql/client aiosqlite github.com/mattn/go-sqlite3 modernc.org/sqlite rusqlite org.xerial:sqlite-jdbc *.entityframeworkcore.sqlite microsoft.data.sqlite prisma:sqlite',
  ],
  ['Oracle', 'oracledb cx_oracle com.oracle.database* oracle.manageddataaccess*'],
  ['H2', 'com.h2database*'],
  [
    'DynamoDB',
    '@aws-sdk/client-dynamodb pynamodb github.com/aws/*/dynamodb aws-sdk-dynamodb software.amazon.awssdk:dynamodb* awssdk.dynamodbv2',
  ],
  [
    'Cassandra',
    'cassandra-driver github.com/gocql/gocql com.datastax* cassandracsharpdriver image:cassandra',
  ],
  [
    'Elasticsearch',
    '@elastic/elasticsearch elasticsearch github.com/elastic/go-elasticsearch* co.elastic.clients* elastic.clients.* image:elasticsearch',
  ],
];
const CACHES: readonly Marker[] = [
  [
    'Redis',
    'redis ioredis github.com/*/go-redis* github.com/go-redis/* redis.clients* *:spring-boot-starter-data-redis* *stackexchange*redis image:redis',
  ],
  ['Memcached', 'memcached pymemcache github.com/bradfitz/gomemcache image:memcached'],
];
const MAPPERS: readonly Marker[] = [
  ['Prisma', '@prisma/client'],
  ['TypeORM', 'typeorm'],
  ['Sequelize', 'sequelize'],
  ['Drizzle', 'drizzle-orm'],
  ['Mongoose', 'mongoose'],
  ['SQLAlchemy', 'sqlalchemy sqlmodel flask-sqlalchemy'],
  ['Django ORM', 'django.db django.db.*'],
  ['GORM', 'gorm.io/gorm'],
  ['Diesel', 'diesel'],
  ['SQLx', 'sqlx github.com/jmoiron/sqlx'],
  ['SeaORM', 'sea-orm'],
  [
    'JPA',
    '*:spring-boot-starter-data-jpa org.hibernate*:hibernate-core jakarta.persistence* javax.persistence*',
  ],
  ['Entity Framework Core', 'microsoft.entityframeworkcore*'],
  ['Dapper', 'dapper'],
];
const BROKERS: readonly Marker[] = [
  [
    'RabbitMQ',
    'amqplib amqp-connection-manager pika aio-pika aio_pika github.com/rabbitmq/* github.com/streadway/amqp lapin com.rabbitmq* *:spring-boot-starter-amqp *:spring-rabbit rabbitmq.client* masstransit.rabbitmq easynetq image:rabbitmq',
  ],
  [
    'Kafka',
    'kafkajs kafka-python confluent-kafka confluent_kafka aiokafka github.com/segmentio/kafka-go github.com/*/sarama github.com/confluentinc/* rdkafka org.apache.kafka* org.springframework.kafka* confluent.kafka image:*kafka',
  ],
  ['NATS', 'nats nats-py github.com/nats-io/nats.go async-nats io.nats* nats.* image:nats'],
  [
    'Amazon SQS',
    '@aws-sdk/client-sqs github.com/aws/*/sqs aws-sdk-sqs software.amazon.awssdk:sqs awssdk.sqs',
  ],
  [
    'Azure Service Bus',
    '@azure/service-bus azure-servicebus com.azure:azure-messaging-servicebus azure.messaging.servicebus',
  ],
  [
    'Google Pub/Sub',
    '@google-cloud/pubsub google-cloud-pubsub cloud.google.com/go/pubsub* google.cloud.pubsub.*',
  ],
  ['MQTT', 'mqtt paho-mqtt github.com/eclipse/paho.mqtt.golang rumqttc mqttnet'],
  ['Redis', 'bullmq bull rq github.com/hibiken/asynq'],
];
const API_STYLES: readonly Marker[] = [
  [
    'GraphQL',
    '@apollo/server apollo-server* graphql-yoga @nestjs/graphql strawberry-graphql graphene* ariadne github.com/99designs/gqlgen async-graphql *:spring-boot-starter-graphql hotchocolate*',
  ],
  ['gRPC', '@grpc/grpc-js grpcio google.golang.org/grpc tonic io.grpc:* grpc.aspnetcore*'],
  ['tRPC', '@trpc/server'],
];
const OPENAPI_FILE = /(^|\/)(openapi|swagger)\.(json|ya?ml)$/;
const API_DOCS: readonly Marker[] = [
  [
    'swagger',
    'swashbuckle* nswag* swagger-ui-express @nestjs/swagger @fastify/swagger github.com/swaggo/* io.springfox*',
  ],
  ['openapi', 'fastapi drf-spectacular utoipa org.springdoc* microsoft.aspnetcore.openapi', OPENAPI_FILE],
];
const AUTHENTICATION: readonly Marker[] = [
  [
    'JWT',
    'jsonwebtoken jose passport-jwt @nestjs/jwt pyjwt python-jose *simplejwt github.com/golang-jwt/* io.jsonwebtoken* *.jwtbearer',
  ],
  [
    'OAuth2/OIDC',
    'openid-client next-auth authlib github.com/coreos/go-oidc* *:spring-boot-starter-oauth2-* *.openidconnect duende.identityserver* identityserver4*',
  ],
  ['ASP.NET Core Identity', 'microsoft.aspnetcore.identity*'],
  ['session', 'express-session flask-login'],
];

/** The product's dependencies, plus the images that compose files run and Prisma's provider. */
function backingSigns({ product, frame }: Survey): Signs {
  const captured = (file: RegExp, pattern: RegExp): string[] =>
    product.paths
      .filter(
        (path) => file.test(path) && frame.map.getRole(path) !== 'test' && !/(^|\/)(tests?|e2e)\//.test(path),
      )
      .flatMap((path) =>
        Array.from((frame.tree.text(path) ?? '').matchAll(pattern), ([, name = '']) => name.toLowerCase()),
      );
  const images = captured(COMPOSE_FILE, /^[ \t]+image:[ \t]*['"]?([\w./-]+)/gm).flatMap((image) =>
    image.split('/'),
  );
  const providers = captured(/\.prisma$/, /provider\s*=\s*"(\w+)"/g);
  const names = [
    ...product.names,
    ...images.map((name) => `image:${name}`),
    ...providers.map((name) => `prisma:${name}`),
  ];
  return { names: new Set(names), paths: [] };
}

export const detectDatabases: Detector = (survey) => {
  const signs = backingSigns(survey);
  return {
    databases: {
      engines: detect(DATABASES, signs),
      caches: detect(CACHES, signs),
      mappers: detect(MAPPERS, signs),
    },
  };
};

export const detectMessaging: Detector = (survey) => {
  const brokers = detect(BROKERS, backingSigns(survey));
  if (brokers.length === 0) return {};
  const symbols = survey.code.flatMap(({ facts }) => facts?.symbols ?? []);
  const types = symbols.filter(({ kind }) => kind === 'class' || kind === 'struct');
  const marks = symbols
    .flatMap(({ decorators = [] }) => decorators)
    .filter((name) => /^((Kafka|Rabbit|Jms|Sqs)Listener|(Event|Message)Pattern)$/.test(name));
  const [mark] = byFrequency(marks);
  return {
    messaging: {
      broker: brokers.join(', '),
      patterns: ['Outbox', 'Inbox', 'Saga']
        .filter((word) => types.some(({ name }) => name.includes(word)))
        .map((word) => word.toLowerCase()),
      consumerConvention: mark ? `@${mark}` : rankBases(survey, /Consumer$|Subscriber$|MessageHandler$/)[0],
    },
  };
};

/** Detects an API only in a project that serves one: a client depends on many of the same libraries. */
export const detectApi: Detector = (survey) => {
  const services = unitsOfKind(survey, 'backend-service');
  if (services.length === 0) return {};
  const { product, frame } = survey;
  const hasProtos = product.paths.some((path) => path.endsWith('.proto'));
  const styles = detect(API_STYLES, product).filter((style) => style !== 'gRPC' || hasProtos);
  const [docsFormat] = detect(API_DOCS, product);
  const servesHttp = services.some((unit) => detectServer(survey, unit));
  const isRest = servesHttp && (docsFormat !== undefined || styles.every((style) => style === 'gRPC'));
  const docsPath = frame.tree.paths.find(
    (path) => OPENAPI_FILE.test(baseName(path)) && /^(config|docs)$/.test(frame.map.getRole(path)),
  );
  return {
    api: {
      style: [...(isRest ? ['REST'] : []), ...styles].join(' + '),
      docsFormat: docsFormat ?? (docsPath && 'openapi'),
      docsPath,
      authPattern: detect(AUTHENTICATION, product).join(' + '),
    },
  };
};
