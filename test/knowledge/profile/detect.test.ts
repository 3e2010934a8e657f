import { expect, test } from 'vitest';
import { npmPackage, SHOP, scannable } from './support.ts';

const profileOf = async (files: Parameters<typeof scannable>[0]) =>
  (await scannable(files).scan({ dryRun: true })).profile;
const kindsIn = ({ modules = [] }: Awaited<ReturnType<typeof profileOf>>) =>
  Object.fromEntries(modules.map(({ name, kind }) => [name, kind]));

test('a Node workspace', async () => {
  const profile = await profileOf(SHOP);
  expect(kindsIn(profile)).toEqual({ api: 'backend-service', web: 'frontend-app', money: 'library' });
  expect(profile).toMatchObject({
    project: { name: 'shop', languages: ['typescript'], packageManagers: ['npm'] },
    framework: { name: 'Express' },
    designSystem: { docsPath: '', modernUiNote: 'Material UI', appMappings: [] },
    styling: { technology: 'scss' },
    componentSystem: { type: 'react', filePattern: '*.tsx' },
    testing: { frameworks: ['vitest', 'playwright'], commands: { all: 'npm test' } },
    e2eTesting: {
      configFile: 'playwright.config.ts',
      testsPath: 'e2e/',
      runCommands: { all: 'npm run e2e' },
    },
    databases: { engines: ['PostgreSQL'] },
    messaging: { broker: 'Kafka' },
    api: { style: 'REST' },
    infrastructure: { containerization: 'docker', cicd: { tool: 'github-actions' } },
    graphConnectors: {
      apiEndpoints: {
        frontend: { framework: 'react', paths: ['apps/web/'] },
        backend: { framework: 'express', paths: ['apps/api/'] },
      },
    },
  });
  expect(profile.contextGroups?.map(({ name }) => name).sort()).toEqual(['backend', 'frontend']);
});

test('a library gets nothing from its examples, its tests or a plug-in dependency', async () => {
  const profile = await profileOf({
    'package.json': npmPackage('limiter', ['express'], {
      main: 'src/index.ts',
      devDependencies: { pg: '1' },
    }),
    'src/index.ts': 'export const limit = 1;\n',
    'examples/shop/package.json': npmPackage('example', ['mongodb', 'react']),
    'examples/shop/main.ts': "import 'kafkajs';\n",
    'docs/package.json': npmPackage('site', ['vue']),
    'examples/shop/Dockerfile': 'FROM node\n',
  });
  expect(Object.keys(profile)).toEqual([
    'schemaVersion',
    'project',
    'framework',
    'modules',
    'contextGroups',
    'designSystem',
  ]);
  expect(Object.values(kindsIn(profile))).toEqual(['library']);
});

test('Angular selectors give prefixes, and those in comments do not', async () => {
  const component = (selector: string) =>
    `import '@angular/core';\n// selector: 'demo-x'\n@Component({ selector: '${selector}' })\nexport class C {}\n`;
  const profile = await profileOf({
    'package.json': npmPackage('admin', ['@angular/core'], { private: true }),
    'src/index.html': '',
    ...Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [`src/${name}.component.ts`, component(`acme-ui-${name}`)]),
    ),
  });
  expect(profile.componentSystem).toEqual({
    type: 'angular',
    selectorPrefixes: ['acme-ui-'],
    filePattern: '*.component.ts',
  });
});

const STACKS = {
  Python: {
    files: {
      'pyproject.toml':
        '[project]\nname = "shop"\ndependencies = ["fastapi", "asyncpg", "pika"]\n[dependency-groups]\ndev = ["pytest"]\n',
      'shop/__init__.py': '',
      'shop/main.py':
        'from fastapi import FastAPI\napp = FastAPI()\nclass A(BaseModel): pass\nclass B(BaseModel): pass\n',
      'tests/test_main.py': 'def test_it(): pass\n',
    },
    framework: { name: 'FastAPI', searchPatternKeywords: ['BaseModel'] },
    testing: { frameworks: ['pytest'], commands: { all: 'pytest' } },
  },
  Go: {
    files: {
      'go.mod':
        'module example.com/shop\nrequire (\n\tgithub.com/gin-gonic/gin v1.0.0\n\tgithub.com/lib/pq v1.0.0\n\tgithub.com/rabbitmq/amqp091-go v1.0.0\n)\n',
      'main.go': 'package main\nfunc main() {}\n',
      'main_test.go': 'package main\n',
    },
    framework: { name: 'Gin' },
    testing: { frameworks: ['go test'], commands: { all: 'go test ./...' } },
  },
  Rust: {
    files: {
      'Cargo.toml':
        '[package]\nname = "shop"\n[dependencies]\naxum = "1"\ntokio-postgres = "1"\nlapin = "1"\n',
      'src/main.rs': 'fn main() {}\n#[cfg(test)]\nmod tests { #[test] fn runs() {} }\n',
    },
    framework: { name: 'Axum' },
    testing: { frameworks: ['cargo test'], commands: { all: 'cargo test' } },
  },
  JVM: {
    files: {
      'build.gradle': ['org.springframework.boot:spring-boot-starter-amqp', 'org.postgresql:postgresql']
        .map((name) => `implementation '${name}'\n`)
        .join(''),
      'src/main/java/shop/ShopApplication.java': 'package shop;\npublic class ShopApplication {}\n',
      'src/test/java/shop/ShopTest.java':
        'package shop;\nimport org.junit.jupiter.api.Test;\nclass ShopTest {}\n',
    },
    framework: { name: 'Spring Boot' },
    testing: { frameworks: ['junit'], commands: { all: 'gradle check' } },
  },
  '.NET': {
    files: {
      'Shop.sln': '',
      'Shop.Api/Shop.Api.csproj':
        '<Project Sdk="Microsoft.NET.Sdk.Web"><PackageReference Include="Npgsql"/><PackageReference Include="RabbitMQ.Client"/></Project>',
      'Shop.Api/Program.cs': 'class Program {}\n',
      'Shop.Tests/Shop.Tests.csproj':
        '<Project><PackageReference Include="xunit"/><PackageReference Include="Microsoft.NET.Test.Sdk"/></Project>',
      'Shop.Tests/CartTests.cs': 'class CartTests {}\n',
    },
    framework: { name: 'ASP.NET Core' },
    testing: {
      frameworks: ['xunit'],
      commands: { 'Shop.Tests': 'dotnet test Shop.Tests/Shop.Tests.csproj' },
    },
  },
};

test.each(Object.entries(STACKS))('a %s service', async (_, { files, ...expected }) => {
  const profile = await profileOf(files);
  expect(profile).toMatchObject({
    ...expected,
    databases: { engines: ['PostgreSQL'] },
    messaging: { broker: 'RabbitMQ' },
  });
  expect(profile.modules?.[0]?.kind).toBe('backend-service');
});

test("a framework's own repository is not named after a dependency, and groups get the guides' rules", async () => {
  const profile = await profileOf({
    'pyproject.toml':
      '[project]\nname = "Flask"\nversion = "3"\ndependencies = ["click"]\n[build-system]\nrequires = ["flit_core"]\n',
    'CONTRIBUTING.md':
      '# Contributing\n\n## Rules\n\n- Never import `src/flask/cli.py` from the rest of the package.\n',
    'src/flask/__init__.py': '',
    'src/flask/cli.py': 'import click\n',
  });
  expect(profile.framework.name).toBe('Flask');
  expect(profile.contextGroups).toMatchObject([
    { rules: ['Never import `src/flask/cli.py` from the rest of the package.'] },
  ]);
});
