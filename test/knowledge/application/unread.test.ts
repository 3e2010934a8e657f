import { expect, test } from 'vitest';
import { routes } from '../../../core/answers/list/application.ts';
import { listItems, tellUnread } from '../../../core/answers/list/list.ts';
import { openRepository } from '../../../core/base/git/repository.ts';
import { getApplicationLines } from '../../../core/documents/application.ts';
import { getRoutes, nameRoute } from '../../../core/knowledge/application/routes.ts';
import { getUnread } from '../../../core/knowledge/application/unread.ts';
import { codebaseOf } from '../../support/codebase.ts';
import { createRepo } from '../../support/repo.ts';

test('a framework without a reader is named, unless only a client, a test or its own package uses it', async () => {
  const codebase = await codebaseOf({
    'src/lib.rs': 'use axum::Router;\n',
    'src/router.rs': 'use axum::{\n    routing::get,\n};\n',
    'src/schema.rs': 'diesel::table! {\n}\n',
    'lib/shop_web/router.ex': 'defmodule ShopWeb.Router do\n  use ShopWeb, :router\nend\n',
    'Sources/App/routes.swift': 'import Vapor\n',
    'web/app.rb': 'class App < Sinatra::Base\nend\n',
    'web/Routes.kt': 'import io.ktor.server.routing.*\n',
    'web/api.ts': "import { os } from '@orpc/server';\n",
    'poem/Cargo.toml': '[package]\nname = "poem"\n',
    'poem/src/main.rs': 'use poem::Route;\n',
    'config/routes.yaml': 'up:\n\tpath: /up\n',
    'client/main.go': 'package main\n\nfunc main() { grpc.NewClient("a") }\n',
    'test/api.test.ts': "import { ApolloServer } from '@apollo/server';\n",
  });
  expect(getUnread(codebase).map(({ name, lacks, path }) => `${name} ${lacks} ${path}`)).toEqual([
    'Diesel models src/schema.rs',
    'Ktor routes web/Routes.kt',
    'Phoenix routes lib/shop_web/router.ex',
    'Sinatra routes web/app.rb',
    'Vapor routes Sources/App/routes.swift',
    'axum routes src/router.rs',
    'invalid YAML routes config/routes.yaml',
    'oRPC routes web/api.ts',
  ]);
  expect(getApplicationLines(codebase).facts[0]?.text).toMatch(
    /^- Not read.*the models of Diesel \(`src\/schema.rs`\); the routes of Ktor/,
  );
});

test('a list says what it lacks', async () => {
  const { root } = createRepo({
    'app.js': "const { createYoga } = require('graphql-yoga');\napp.get('/up', (req, res) => res.end());\n",
  });
  const listing = await listItems(openRepository(root), routes);
  expect(listing).toMatchObject({
    items: [{ name: 'GET /up' }],
    unread: [{ name: 'GraphQL', path: 'app.js' }],
  });
  expect(tellUnread(listing)).toEqual(['This list is incomplete: ctxd does not read GraphQL (see app.js).']);
});

test('a list names the source that it could not read as saved', async () => {
  const repo = createRepo({ 'app.js': "app.get('/up', (req, res) => res.end());\n" });
  repo.write({ 'admin.js': ' '.repeat(3e6), 'demo.mp4': ' '.repeat(3e6) });
  const listing = await listItems(openRepository(repo.root), routes);
  expect(listing.unreadFiles).toEqual([{ path: 'admin.js', reason: 'is too large to read' }]);
  expect(tellUnread(listing)).toEqual(['admin.js is too large to read.']);
});

test('Koa, Fiber and gorilla/mux need no notice, since they are read', async () => {
  const go = (imported: string, body: string) =>
    `package main\n\nimport "github.com/${imported}"\n\nfunc main() {\n${body}\n}\n`;
  const codebase = await codebaseOf({
    'koa.js':
      "const Router = require('@koa/router');\nconst router = new Router({ prefix: '/koa' });\nrouter.get('/a', show);",
    'fiber/main.go': go(
      'gofiber/fiber/v2',
      'app := fiber.New()\napi := app.Group("/fiber")\napi.Post("/a", add)',
    ),
    'mux/main.go': go(
      'gorilla/mux',
      'r := mux.NewRouter()\ns := r.PathPrefix("/mux").Subrouter()\ns.HandleFunc("/a", add).Methods("PUT")',
    ),
  });
  expect(getRoutes(codebase).map(nameRoute)).toEqual(['POST /fiber/a', 'GET /koa/a', 'PUT /mux/a']);
  expect(getUnread(codebase)).toEqual([]);
});
