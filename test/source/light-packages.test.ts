import { expect, test } from 'vitest';
import { buildTestCommand } from '../../core/source/project/test-command.ts';
import { frameWith } from '../support/tree.ts';

test.each([
  {
    file: 'Package.swift',
    text: 'let package = Package(\n  name: "shop",\n  dependencies: [.package(url: "https://example.com/a/nio.git", from: "2.0.0")])',
    dependencies: { nio: '2.0.0' },
    tests: 'Tests/ShopTests/CartTests.swift',
    command: 'swift test --filter CartTests',
  },
  {
    file: 'pubspec.yaml',
    text: 'name: shop\ndependencies:\n  http: ^1.0.0\n  flutter:\n    sdk: flutter\n',
    dependencies: { http: '^1.0.0', flutter: '' },
    tests: 'test/cart_test.dart',
    command: 'flutter test test/cart_test.dart',
  },
  {
    file: 'build.sbt',
    text: 'name := "shop"\nlibraryDependencies ++= Seq("org.a" %% "b" % "1.0", "org.c" %% "d" % "2" % Test)',
    dependencies: { 'org.a:b': '1.0' },
    tests: 'src/test/scala/CartSpec.scala',
    command: "sbt 'testOnly *CartSpec'",
  },
  {
    file: 'mix.exs',
    text: 'def project, do: [app: :shop]\ndefp deps do\n  [\n    {:plug, "~> 1.0"},\n    {:credo, "~> 1.7", only: :dev}\n  ]\nend',
    dependencies: { plug: '~> 1.0' },
    tests: 'test/cart_test.exs',
    command: 'mix test test/cart_test.exs',
  },
  {
    file: 'shop-scm-1.rockspec',
    text: 'package = "shop"\ndependencies = { "lua >= 5.1", "penlight >= 1" }\ntest_dependencies = { "busted" }',
    dependencies: { penlight: '>= 1' },
    tests: 'spec/cart_spec.lua',
    command: 'busted spec/cart_spec.lua',
  },
])('reads $file, and runs one test of its package', ({ file, text, dependencies, tests, command }) => {
  const frame = frameWith({ [file]: text, [tests]: '' });
  expect(frame.map.packages.map((found) => [found.name, found.dependencies])).toEqual([
    ['shop', dependencies],
  ]);
  expect(buildTestCommand(frame, [tests])).toBe(command);
});
