// The table of readers. A file is lexed again only if it holds a reader's sign, which most files do not.

import { once } from '../../base/memo.ts';
import type { CodeSymbol } from '../facts/types.ts';
import { lex as lexGo } from '../languages/go/lexicon.ts';
import type { Tokens } from '../lexing/tokens.ts';
import { type ClassDeclaration, readBracedClasses, readIndentedClasses, readStructs } from './classes.ts';
import { LEXERS } from './lexers.ts';
import {
  DECORATED_MODELS,
  GO_MODELS,
  IMPLICIT_MODELS,
  type ModelStyle,
  PHP_MODELS,
  PYTHON_MODELS,
  readModelClasses,
  readStoredClasses,
} from './models/classes.ts';
import { readEntSchemas } from './models/ent.ts';
import { readMigration } from './models/migrations.ts';
import { readCoreTables, readObjectModels } from './models/objects.ts';
import { readRailsSchema, readRecords } from './models/rails.ts';
import { readSql } from './models/sql.ts';
import { readRouteCalls } from './routes/calls.ts';
import {
  ASP_NET,
  type ControllerStyle,
  NEST,
  readControllers,
  SPRING,
  SYMFONY,
} from './routes/controllers.ts';
import { readUrlPatterns, readViewSetActions } from './routes/django.ts';
import { readRouterFunctions } from './routes/functional.ts';
import { readGlobalPrefix, readModules } from './routes/nest.ts';
import { readRailsRoutes } from './routes/rails.ts';
import { readPageDirectives } from './routes/razor.ts';
import {
  type CallStyle,
  GO_CALLS,
  LARAVEL_CALLS,
  MINIMAL_API_CALLS,
  PYTHON_CALLS,
  SCRIPT_CALLS,
} from './routes/styles.ts';
import { readTransformers } from './routes/transformers.ts';
import { readProcedures } from './routes/trpc.ts';
import { readViews } from './routes/views.ts';
import { findSettingReads, readEnvSchema, readSettingsClasses, readStrictReads } from './settings.ts';
import { Source } from './source.ts';
import { readSettingLoaders, readSettingStructs } from './struct-settings.ts';
import type { Declarations, SettingStruct } from './types.ts';
import { findUnread } from './unread.ts';

type Read = (source: Source, getClasses: () => ClassDeclaration[]) => Declarations;

interface Stack {
  readClasses?(tokens: Tokens): ClassDeclaration[];
  /** Marks a file whose declarations are never the application's, such as a test. */
  skips?: RegExp;
  /** A reader runs if the file holds one of its signs. */
  readers: [read: Read, ...signs: RegExp[]][];
}

const calls =
  (style: CallStyle): Read =>
  (source) =>
    readRouteCalls(source, style);
const controllers =
  (style: ControllerStyle): Read =>
  (source, getClasses) =>
    readControllers(source, getClasses(), style);
const models =
  (style: ModelStyle): Read =>
  (source, getClasses) =>
    readModelClasses(source, getClasses(), style);
const SQL: Stack['readers'][number] = [({ tokens }) => readSql(tokens.source), / TABLE |create table /];

/** By language family. */
const STACKS: Record<string, Stack> = {
  javascript: {
    readClasses: readBracedClasses,
    skips: /\n(describe|test|it)(\.\w+)?\(/,
    readers: [
      [
        calls(SCRIPT_CALLS),
        /\.(get|post|put|patch|delete|all|use|route|basePath)(<.{1,200}>)?\(\s*\[?['"`][/*]/,
        /\b(Router|Hono|express|[fF]astify|createRoute|openapi)(<.{1,200}>)?\(|Fastify(Instance|Plugin)|fastify\./,
      ],
      [
        readProcedures,
        /(\brouter|(TRPC|Trpc|\bcreate\w*)Router)\(\s*\{|\bmerge\w*Routers\(/,
        /[pP]rocedure\s*\.(input|output|use|meta|query|mutation|subscription)\(|TRPCRouterRecord/,
      ],
      [controllers(NEST), /@\w*Controller\(/],
      [readGlobalPrefix, /\.(setGlobalPrefix|enableVersioning)\(/],
      [
        (source, getClasses) => readModules(source, getClasses()),
        /controllers: \[|RouterModule\.register|Routes\b.*@nestjs\/core/,
      ],
      [models(DECORATED_MODELS), /@(Entity|Table|Schema|\w*Column)\b/],
      [readObjectModels, /drizzle-orm|mongoose|[sS]equelize|EntitySchema/],
      [readMigration, /\.schema\s*\.(create|alter|drop|rename|table)/],
      [readEnvSchema, /\$env\/static|[A-Z]: (z|Joi|v|yup)\s*\.|envalid/],
      SQL,
    ],
  },
  python: {
    readClasses: readIndentedClasses,
    skips: /\nimport pytest\b|TestCase\):|\(migrations\.Migration\)/,
    readers: [
      [
        calls(PYTHON_CALLS),
        /@[\w.]+\.(get|post|put|patch|delete|route|api_route|websocket)\(/,
        /APIRouter|Blueprint\(|FastAPI\(|\.(include_router|register_blueprint|add_url_rule|add_resource|add_namespace|add_router|add_api_route)\(/,
      ],
      [readUrlPatterns, /urlpatterns|(Default|Simple)Router\(/],
      [readViews, /\nclass \w+\([^)]*(View|Resource|Mixin)|@(\w+\.)*(require_[GPsh]|api_view|action\()/],
      [readViewSetActions, /@action\(/],
      [
        models(PYTHON_MODELS),
        /django\.(contrib\.gis\.)?db\b|sqlalchemy|sqlmodel|db\.(Model|Column\()|peewee|tortoise|Abstract(Base)?User\b|__tablename__/,
      ],
      [readCoreTables, /\bTable\(\s*['"]/],
      [(source, getClasses) => readSettingsClasses(source, getClasses()), /BaseSettings\)/],
      [readStrictReads, /\n\w+ = (os\.environ\[|(env|config)[.(])/],
      SQL,
    ],
  },
  go: {
    readClasses: readStructs,
    skips: /\*testing\.T\b/,
    readers: [
      [
        calls(GO_CALLS),
        /gin-gonic\/gin"|go-chi\/chi|labstack\/echo|gofiber\/fiber|gorilla\/mux/,
        /\.(Handle(Func)?|GET|POST|Group|NewServeMux)\(|\.(Get|Post)\("\//,
        /[rR]outes\(\w+\.(New\w*|Default)\(\)/,
      ],
      [
        models(GO_MODELS),
        /gorm[:.]|(bun|pg|xorm):"|TableName\(\)/,
        /struct \{\n\t(\w+\.)?(Base\w*|\w*Model)\n/,
      ],
      [readStoredClasses, /AutoMigrate\(/],
      [
        ({ tokens }) => ({ settingStructs: readSettingStructs(tokens) }),
        /\benv(Prefix|-prefix)?:"|\barg:"[^"\n]*env:|envconfig|ardanlabs\/conf|\/configor"/,
        /(Conf|Config|Configuration|Settings) struct \{[^}]*\b(ini|toml|yaml|mapstructure|koanf):"/,
      ],
      [readSettingLoaders, /envconfig\.|configor\.|ardanlabs\/conf|env\.Options\{|SetEnvPrefix\(/],
      [readEntSchemas, /\bent\.Schema\b/],
      SQL,
    ],
  },
  jvm: {
    readClasses: readBracedClasses,
    readers: [
      [controllers(SPRING), /@((Get|Post|Put|Patch|Delete|Request)Mapping|Path\()/],
      [readRouterFunctions, /springframework\.web\.(reactive\.function\.server|servlet\.function)/],
      [models(IMPLICIT_MODELS), /[@.](Entity|Table|Document|MappedSuperclass)[\s(]/],
    ],
  },
  csharp: {
    readClasses: readBracedClasses,
    readers: [
      [controllers(ASP_NET), /class \w*Controller|\[(Route|Http[A-Z])/],
      [calls(MINIMAL_API_CALLS), /\.Map(Get|Post|Put|Patch|Delete|Methods|Group|HealthChecks|Hub)\b/],
      [
        (source, getClasses) => readTransformers(source, getClasses()),
        /TokenTransformerConvention\(|IOutboundParameterTransformer|\{controller:/,
      ],
      [({ tokens }) => readPageDirectives(tokens.source), /@page\b/],
      [models(IMPLICIT_MODELS), /\[Table\(/],
      [readStoredClasses, /DbSet<|\.Entity<|IEntityTypeConfiguration</],
    ],
  },
  ruby: {
    readers: [
      [
        readRailsRoutes,
        /routes\.draw\b|^(resources?|namespace|scope) [:'"].*\n[\s\S]*?^\s*(resources? :|get ['":])|^(resources?|get|post) [:'"](?!.* do$)/m,
      ],
      [
        readRecords,
        /ApplicationRecord|ActiveRecord::Base|Mongoid::Document|\b(belongs_to|has_many|has_one) :/,
      ],
      [readRailsSchema, /ActiveRecord::Schema/],
    ],
  },
  php: {
    readClasses: readBracedClasses,
    readers: [
      [calls(LARAVEL_CALLS), /Route::|Volt::|\$router->|withRouting\(/],
      [controllers(SYMFONY), /Symfony\\Component\\Routing\\(Attribute|Annotation)/],
      [models(PHP_MODELS), /\\Eloquent\\|\\Auth\\User\b|Doctrine\\ORM\\Mapping|extends Model\b/],
      [readMigration, /Schema::/],
    ],
  },
};

export const readStructFile = (text: string): SettingStruct[] => readSettingStructs(lexGo(text));

/** What a file declares, or undefined if nothing. */
export function readDeclarations(
  text: string,
  family: string,
  symbols: readonly CodeSymbol[],
): Declarations | undefined {
  const [stack, lex] = [STACKS[family], LEXERS[family]];
  if (stack?.skips?.test(text)) return undefined;
  const due = stack?.readers.filter(([, ...signs]) => signs.some((sign) => sign.test(text))) ?? [];
  const parts: Declarations[] = [{ settings: findSettingReads(text), unread: findUnread(text, family) }];
  if (stack && lex && due.length > 0) {
    const source = new Source(lex(text), symbols);
    const getClasses = once(() => stack.readClasses?.(source.tokens) ?? []);
    parts.push(...due.map(([read]) => read(source, getClasses)));
  }
  const all: Record<string, unknown[]> = {};
  for (const [key, items] of parts.flatMap(Object.entries))
    if (items.length > 0) all[key] = [...(all[key] ?? []), ...items];
  return Object.keys(all).length > 0 ? all : undefined;
}
