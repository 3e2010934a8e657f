import { expect, test } from 'vitest';
import { getApplicationLines } from '../../../core/documents/application.ts';
import { getSettings } from '../../../core/knowledge/application/settings.ts';
import { codebaseOf } from '../../support/codebase.ts';
import { createRepo } from '../../support/repo.ts';

const go = (imported: string, body: string) =>
  `package config\n\nimport "github.com/${imported}"\n\n${body.replaceAll("'", '`')}\n`;

test.each([
  [
    'caarlos0/env',
    `type DB struct {\n URL string 'env:"URL,required"'\n}\ntype Config struct {\n Port int 'env:"PORT"'\n DB DB 'envPrefix:"DB_"'\n Other int\n}`,
    'func Load() { env.ParseWithOptions(&c, env.Options{Prefix: "SHOP_"}) }',
    'SHOP_DB_URL SHOP_PORT',
  ],
  [
    'jessevdk/go-flags',
    `type Store struct {\n Path string 'env:"PATH"'\n}\ntype Options struct {\n Store Store 'env-namespace:"STORE"'\n}`,
    'var key = os.Getenv("SHOP_" + name)',
    'STORE_PATH',
  ],
  [
    'sethvargo/go-envconfig',
    `type Config struct {\n Port int 'env:"PORT,default=80"'\n}`,
    'var l = envconfig.PrefixLookuper("SHOP_", envconfig.OsLookuper())',
    'SHOP_PORT',
  ],
  [
    'kelseyhightower/envconfig',
    `type Reply struct {\n Code int\n}\ntype Config struct {\n MaxAge int\n MinAge int 'split_words:"true"'\n A int 'envconfig:"port"'\n B int 'ignored:"true"'\n}\nfunc Load() {\n var c Config\n envconfig.Process("shop", &c)\n}`,
    '',
    'SHOP_MAXAGE SHOP_MIN_AGE SHOP_PORT',
  ],
  [
    'ardanlabs/conf/v3',
    `type Web struct {\n MaxSize int\n}\ntype Config struct {\n Web Web\n Mail other.Mail\n}\nfunc Load() {\n const prefix = "SHOP"\n c := Config{}\n conf.Parse(prefix, &c)\n}`,
    '',
    'SHOP_WEB_MAX_SIZE',
  ],
  [
    'spf13/viper',
    'var a, b = viper.GetInt("web.port"), viper.GetInt("max-age")',
    'func Load() {\n viper.SetEnvPrefix("shop")\n viper.SetEnvKeyReplacer(strings.NewReplacer(".", "_"))\n viper.AutomaticEnv()\n}',
    'SHOP_WEB_PORT max-age',
  ],
])("Go's settings have the prefix that %s adds", async (library, declaration, loader, names) => {
  const codebase = await codebaseOf({
    'go.mod': 'module shop\n',
    'config/config.go': go(library, declaration),
    'config/load.go': go(library, loader),
    'worker/config.go': go('caarlos0/env', `type Config struct {\n Queue string 'env:"QUEUE"'\n}`),
  });
  expect(getSettings(codebase).map(({ name }) => name)).toEqual(['QUEUE', ...names.split(' ')]);
});

test("envalid's schema and `.example.env` are read, and a tool's env file is not", async () => {
  const codebase = await codebaseOf({
    'env.js': "const { num } = require('envalid');\nconst spec = {\n  PORT: num({ default: 80 }),\n};\n",
    'tools/compare/.env.example': 'MODEL=\n',
    '.example.env': 'SITE_NAME=shop\n',
  });
  expect(getSettings(codebase).map(({ name }) => name)).toEqual(['PORT', 'SITE_NAME']);
});

test.each([
  [
    'jinzhu/configor',
    `type Config struct {\n Web struct {\n TLS struct {\n Port int 'default:"1"'\n }\n }\n Mode string 'env:"MODE"'\n Build string 'yaml:"-"'\n Mails []Mail\n DB store.Options\n}`,
    'c := new(Config)\n configor.New(&configor.Config{ENVPrefix: "SHOP"}).Load(c, "a.yml")',
    'MAIL_USER MODE SHOP_DB_URL SHOP_MAILS_0_HOST SHOP_WEB_TLS_PORT',
  ],
  [
    'kelseyhightower/envconfig',
    'type Config struct {\n Mail\n DB *store.Options\n Next *Config\n}',
    'var c Config\n envconfig.MustProcess("shop", &c)',
    'SHOP_DB_URL SHOP_HOST SHOP_MAIL_USER',
  ],
  [
    'ardanlabs/conf/v3',
    '',
    'cfg := struct {\n conf.Version\n Web struct {\n MaxSize int\n }\n }{}\n conf.Parse("SHOP", &cfg)',
    'SHOP_MAIL_USER SHOP_WEB_MAX_SIZE',
  ],
  [
    'caarlos0/env',
    `type Config struct {\n Out Mail 'envPrefix:"OUT_"'\n Web struct {\n Port int 'env:"PORT"'\n } 'envPrefix:"WEB_"'\n}`,
    'env.Parse(&c)',
    'OUT_MAIL_USER WEB_PORT',
  ],
])('%s fills nested structs, in place or from other files', async (library, declaration, loader, names) => {
  const codebase = await codebaseOf({
    'go.mod': 'module shop\n',
    'config/config.go': go(library, `import "shop/store"\n\n${declaration}`),
    'config/mail.go': go(
      library,
      `type Mail struct {\n Host string\n User string 'env:"MAIL_USER" envconfig:"MAIL_USER"'\n}`,
    ),
    'config/load.go': go(library, `func Load() {\n ${loader}\n}`),
    'store/options.go': 'package store\n\ntype Options struct {\n URL string\n}\n',
  });
  expect(getSettings(codebase).map(({ name }) => name)).toEqual(names.split(' '));
});

test("a constant that names a variable is a read, and a comment's example is no setting", async () => {
  const codebase = await codebaseOf({
    'keys.go': 'package main\n\nconst (\n EnvPort = "SHOP_PORT"\n EnvProduction = "PRODUCTION"\n)\n',
    '.env.example': '# Any may come from a file, e.g.:\n#   SHOP_PORT_FILE=/a\n\n# SHOP_PORT=80\n',
  });
  expect(getSettings(codebase)).toMatchObject([{ name: 'SHOP_PORT', read: { path: 'keys.go', line: 4 } }]);
});

test('a setting is required only where start-up fails without it', async () => {
  const codebase = await codebaseOf({
    '.env.example': '# Any headers required\nHEADERS=\n',
    'shop/settings.py': `import environ
env = environ.Env(DEBUG=(bool, False))
DOMAIN = env("DOMAIN")
TOKEN = os.environ["TOKEN"]
DEBUG = env("DEBUG")
PORT = env.int("PORT", 80)
if DEBUG:
    BUCKET = env("BUCKET")
class Ldap(BaseSettings):
    ldap_url: str
`,
    'shop/production.py': 'import os\nCDN = os.environ["CDN"]\n',
    'shop/config.py': 'from shop.helpers import env\nTHEME = env("THEME")\n',
  });
  const settings = getSettings(codebase);
  expect(settings).toHaveLength(9);
  expect(settings.filter(({ isRequired }) => isRequired).map(({ name }) => name)).toEqual([
    'DOMAIN',
    'TOKEN',
  ]);
});

test("BOOT leads with the database, the secret and the address, and a bundler's alias is no setting", async () => {
  const names = 'THEME_A THEME_B THEME_C STRIPE_SECRET_KEY APP_URL SECRET_KEY DB_HOST LOCALE'.split(' ');
  const codebase = await codebaseOf({
    '.env.example': names.map((name) => `${name}=\n`).join(''),
    'src/page.ts': 'show(process.env.cloudMode);\n',
  });
  expect(getSettings(codebase)).toHaveLength(names.length);
  expect(getApplicationLines(codebase).facts[0]?.text).toContain(
    ': DB_HOST, SECRET_KEY, APP_URL, THEME_A, THEME_B, STRIPE_SECRET_KEY, LOCALE, …',
  );
});

test("the keys of a Go program's settings file come from its struct", async () => {
  const codebase = await codebaseOf({
    'go.mod': 'module shop\n',
    'config/config.go': go(
      'go-ini/ini',
      `type (\n DB struct {\n Host string 'ini:"host"'\n Dev bool 'ini:"-"'\n }\n Config struct {\n Name string 'ini:"name"'\n Theme string 'ini:"theme"'\n DB DB 'ini:"database"'\n }\n)`,
    ),
    'mail/config.go': go('go-ini/ini', `type Config struct {\n From string 'ini:"from"'\n}`),
  });
  expect(getApplicationLines(codebase).facts[0]?.text).toBe(
    '- Keys of the settings file, in `config/config.go`: database.host, name, theme (`ctxd list env`)',
  );
});

test('`check` tells of a field that a nested struct without tags gains', () => {
  const store = (fields: string) => `package store\n\ntype Options struct {\n${fields}}\n`;
  const repo = createRepo({
    'go.mod': 'module shop\n',
    'config/config.go': go(
      'kelseyhightower/envconfig',
      'import "shop/store"\n\ntype Config struct {\n DB store.Options\n}\nfunc Load() {\n var c Config\n envconfig.Process("shop", &c)\n}',
    ),
    'store/options.go': store(' URL string\n'),
  });
  repo.write({ 'store/options.go': store(' URL string\n Pool int\n') });
  expect(repo.ctxd('check')).toContain('New setting: `SHOP_DB_POOL`');
});

test('a table of names counts in a Go package for settings, and in no other', async () => {
  const rows = (toRow: (at: number) => string) =>
    Array.from({ length: 10 }, (_, at) => `\t${toRow(at)}\n`).join('');
  const codebase = await codebaseOf({
    'config/options.go': `package config\n\nvar options = map[string]int{\n${rows((at) => `"SHOP_A${at}": 1,`)}}\n`,
    'config/keys.go': `package config\n\nconst (\n${rows((at) => `Key${at} Key = "mail.a${at}"`)})\n`,
    'codes/codes.go': `package codes\n\nvar codes = map[string]int{\n${rows((at) => `"CODE_A${at}": 1,`)}}\n`,
  });
  const names = getSettings(codebase).map(({ name }) => name.slice(0, -1));
  expect([...new Set(names)]).toEqual(['SHOP_A', 'mail.a']);
});
