import { expect, test } from 'vitest';
import { getSettings } from '../../../core/knowledge/application/settings.ts';
import { codebaseOf } from '../../support/codebase.ts';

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
