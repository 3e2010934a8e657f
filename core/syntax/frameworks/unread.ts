// The frameworks that have no reader, so that a list can say what it lacks. A sign marks code that serves or stores
// with one: a package's manifest would also name those that it only calls as a client.
import type { Tokens } from '../lexing/tokens.ts';
import { LEXERS } from './lexers.ts';
import type { Unread } from './types.ts';

type Row = [lacks: Unread['lacks'], name: string, sign: RegExp];

/** Of these packages, or of a path in one. */
const imports = (packages: string): RegExp =>
  new RegExp(String.raw`(?:from |require\()['"](?:${packages.replaceAll(' ', '|')})['"/]`);

/** By language family. */
export const UNREAD: Record<string, Row[]> = {
  javascript: [
    ['routes', 'GraphQL', imports('@apollo/server apollo-server[\\w-]* @?graphql-yoga mercurius')],
    ['routes', 'GraphQL', imports('@nestjs/graphql @pothos/core type-graphql graphql-http')],
    ['routes', 'gRPC', /\bnew grpc\.Server\(|\bServerCredentials\.create|@GrpcMethod\(/],
    ['routes', 'Connect', imports('@connectrpc/connect-(?:express|fastify|next)')],
    ['routes', 'Connect', /\bconnectNodeAdapter\(/],
    ['routes', 'oRPC', imports('@orpc/server/\\w+')],
    // A client imports the type `RouterClient` from the same package.
    ['routes', 'oRPC', /\b(?:os|implement)\b[\w\s,]*\} from ['"]@orpc\/server['"]/],
    ['routes', 'ts-rest', imports('@ts-rest/(?:express|fastify|nest|next|serverless)')],
    ['routes', "tRPC's OpenAPI adapter", imports('trpc-to-openapi trpc-openapi')],
    ['routes', 'tsoa', imports('tsoa @tsoa/runtime')],
    ['routes', 'AdonisJS', imports('@adonisjs/core @ioc:Adonis/Core')],
    ['routes', 'Remix', imports('@remix-run/(?:node|cloudflare|react)')],
    ['routes', 'React Router', imports('@react-router/(?:dev|node)')],
    ['routes', 'TanStack Start', imports('@tanstack/(?:react-|solid-)?start')],
    ['routes', 'SolidStart', imports('@solidjs/start')],
    ['routes', 'Astro', /\bAPIRoute\b.* from ['"]astro['"]/],
    ['models', 'Objection', imports('objection')],
    ['models', 'Bookshelf', imports('bookshelf')],
    ['models', 'Convex', imports('convex/server')],
  ],
  python: [
    ['routes', 'GraphQL', /^(?:from|import) (?:strawberry|graphene\w*|ariadne)\b/],
    ['routes', 'gRPC', /\bgrpc\.(?:aio\.)?server\(/],
    ['routes', 'aiohttp', /\brouter\.add_(?:get|post)\(|\.add_routes\(\s*\[|\bRouteTableDef\(/],
    // Other routers have an `add_route` too, which takes the path first.
    ['routes', 'aiohttp', /\brouter\.add_route\(\s*['"](?:GET|POST|\*)['"]/],
    ['routes', 'Starlette', /\bStarlette\(|\broutes\s*=\s*\[\s*(?:Route|Mount)\(/],
    ['routes', 'Tornado', /\btornado\.web\b|^from tornado import .*\bweb\b/],
    ['routes', 'Litestar', /^from litestar import\b/],
    ['routes', 'Falcon', /\bfalcon\.(?:asgi\.)?(?:App|API)\(/],
    ['routes', 'Pyramid', /^from pyramid\.config import\b/],
    ['routes', 'Flask-Admin', /^from flask_admin import .*\bAdmin\b/],
    ['models', 'MongoEngine', /^(?:from|import) mongoengine\b/],
    ['models', 'Beanie', /^(?:from|import) beanie\b/],
  ],
  go: [
    [
      'routes',
      'GraphQL',
      /"github\.com\/(?:99designs\/gqlgen|(?:graph-gophers\/)?graphql-go)[\w/-]*"(?![,)])/,
    ],
    ['routes', 'gRPC', /\bgrpc\.NewServer\(/],
    ['routes', 'Connect', /connect\.New\w+Handler\(/],
    ['routes', 'Huma', /\bhuma\.(?:Register|Get|Post|Put|Patch|Delete)\(/],
    ['routes', 'go-zero', /\brest\.(?:MustNewServer\(|RestConf\b)/],
    ['routes', 'Beego', /\b(?:beego|web)\.(?:Router\("|AutoRouter\(|NewNamespace\()/],
    ['models', 'a custom SQL builder', /\.WriteString\("CREATE TABLE /],
  ],
  jvm: [
    ['routes', 'GraphQL', /@(?:(?:Query|Mutation|Schema)Mapping|DgsComponent)\b/],
    ['routes', 'gRPC', /Grpc(?:Kt)?\.\w+ImplBase\b/],
    ['routes', 'Ktor', /^import io\.ktor\.(?:server\.)?routing\b/],
    ['routes', 'Micronaut', /^import io\.micronaut\.http\.annotation\.Controller\b/],
    ['routes', 'Javalin', /^import io\.javalin\.Javalin\b/],
    ['routes', 'Vert.x', /^import io\.vertx\.ext\.web\.Router\b/],
    ['routes', 'Play', /^import play\.(?:api\.)?mvc\b/],
    ['routes', 'http4s', /\borg\.http4s\.dsl\b/],
    ['models', 'Exposed', /^import org\.jetbrains\.exposed\b/],
    ['models', 'Slick', /^import slick\./],
  ],
  csharp: [
    ['routes', 'GraphQL', /\.AddGraphQL(?:Server)?\(/],
    ['routes', 'gRPC', /\.MapGrpcService</],
    ['routes', 'FastEndpoints', /\.UseFastEndpoints\(/],
  ],
  ruby: [
    ['routes', 'GraphQL', /< GraphQL::Schema\b(?!:)/],
    ['routes', 'Sinatra', /< Sinatra::(?:Base|Application)\b|^require ['"]sinatra['"]/],
    ['routes', 'Grape', /< Grape::API\b/],
    ['routes', 'Roda', /< Roda\b(?!:)/],
    ['routes', 'Hanami', /< Hanami::Routes\b|\bHanami::Router\.new\b/],
    ['routes', 'Active Admin', /\bActiveAdmin\.routes\b/],
    ['models', 'Sequel', /< Sequel::Model\b/],
  ],
  php: [
    ['routes', 'GraphQL', /^use (?:Nuwave\\Lighthouse|GraphQL\\Type)\\/],
    ['routes', 'API Platform', /^use ApiPlatform\\.*\\ApiResource;/],
    ['routes', "Symfony's @Route comments", /\* @Route\(/],
    ['routes', 'FOSRestBundle', /(?:\* @|\[)(?:FOS)?Rest\\(?:Get|Post|Put|Patch|Delete)\(/],
    ['routes', 'FOSRestBundle', /^use FOS\\RestBundle\\Controller\\Annotations\\(?:Get|Post|Put|Delete);/],
    ['routes', 'Filament', /^use Filament\\PanelProvider;/],
    ['routes', 'Nova', /\bNova::routes\(/],
    ['routes', 'Folio', /\bFolio::(?:path|domain)\(/],
    ['routes', 'Fortify', /\bFortify::(?:createUsersUsing|loginView)\(/],
    ['routes', 'Slim', /\bSlim\\(?:App|Factory\\AppFactory)\b/],
    ['routes', 'CakePHP', /^use Cake\\Routing\\RouteBuilder;/],
    ['routes', 'Yii', /\byii\\(?:web|rest)\\\w*Controller\b/],
    ['routes', 'WordPress', /\bregister_rest_route\(/],
    ['models', "Doctrine's @Entity comments", /\* @ORM\\Entity\b/],
  ],
  rust: [
    ['routes', 'GraphQL', /^use (?:async_graphql|juniper)::/],
    ['routes', 'gRPC', /\btonic::transport::Server\b|#\[tonic::async_trait\]/],
    ['routes', 'axum', /^use axum::[^;]*\b(?:Router|routing)\b|\baxum::Router::/],
    ['routes', 'Actix Web', /^use actix_web::/],
    ['routes', 'Rocket', /\brocket::(?:build|custom|ignite)\(/],
    ['routes', 'warp', /\bwarp::serve\(/],
    ['routes', 'Poem', /^use poem(?:_openapi)?::/],
    ['models', 'Diesel', /^(?:diesel::)?table! \{/],
    ['models', 'SeaORM', /\bDeriveEntityModel\b/],
  ],
  elixir: [
    ['routes', 'GraphQL', /\buse Absinthe\.Schema\b(?!\.)/],
    ['routes', 'Phoenix', /\buse (?:[\w.]+Web, :router|Phoenix\.Router)\b/],
    ['routes', 'Plug', /\buse Plug\.Router\b/],
    ['models', 'Ecto', /\bschema "\w+" do$/],
  ],
  swift: [
    ['routes', 'Vapor', /^import Vapor$/],
    ['routes', 'Hummingbird', /^import Hummingbird$/],
    ['models', 'Fluent', /^import Fluent$/],
    ['models', 'SwiftData', /@Model\b/],
  ],
  dart: [
    ['routes', 'Shelf', /^import ['"]package:shelf_router\//],
    ['routes', 'Dart Frog', /^import ['"]package:dart_frog\//],
    ['models', 'Drift', /^import ['"]package:drift\//],
  ],
};

/** One pass over a file, with a group for each row. */
const SIGNS = new Map(
  Object.entries(UNREAD).map(([family, rows]) => [
    family,
    new RegExp(rows.map(([, , sign]) => `(${sign.source})`).join('|'), 'gm'),
  ]),
);

/** For a family without a lexer here: one whose comments and strings are written alike. */
const LEXED_AS: Record<string, string> = { dart: 'c', elixir: 'ruby', swift: 'c' };

/** Whether a sign starts in a comment or inside a string. One that starts with a docblock's `*` is an annotation. */
function isMention(tokens: Tokens, { 0: sign, index }: RegExpExecArray): boolean {
  const at = tokens.indexAt(index + 1) - 1;
  const isInToken = at >= 0 && index < tokens.end(at);
  return isInToken ? tokens.isString(at) && tokens.start(at) < index : !sign.startsWith('*');
}

export function findUnread(text: string, family: string): Unread[] {
  const [signs, lex] = [SIGNS.get(family), LEXERS[LEXED_AS[family] ?? family]];
  if (!signs || !lex || text.search(signs) === -1) return [];
  const tokens = lex(text);
  // A lexer may rewrite the text, and its offsets are those of what it wrote.
  const matches = [...tokens.source.matchAll(signs)].filter((match) => !isMention(tokens, match));
  return (UNREAD[family] ?? [])
    .filter((_, row) => matches.some((groups) => groups[row + 1]))
    .map(([lacks, name]) => ({ lacks, name }));
}
