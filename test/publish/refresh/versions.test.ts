import { expect, test } from 'vitest';
import { withoutVersions } from '../../../core/source/snapshot/versions.ts';

test.each([
  [
    'package.json',
    '{ "description": "2.5D", "main": "1.0.js", "bin": { "shop": "2.0-cli.js", "version": "1.0.0.js" } }',
  ],
  ['package.json', '{ "dependencies": { "a": "file:1.0" }, "engines": { "node": "20.1.0" } }'],
  ['composer.json', '{ "require": { "php": "^8.1" }, "autoload": { "psr-4": { "Old\\\\": "1.0" } } }'],
  [
    'Cargo.toml',
    'rust-version = "1.70"\n[dependencies]\nold = { path = "0.9" }\n[[bin]]\npath = "1.1_hello.rs"\n',
  ],
  ['Cargo.toml', '[dependencies.old]\npath = "0.9"\n'],
  ['pom.xml', '<artifactId>a</artifactId><properties><version>2.5</version></properties>'],
  ['pyproject.toml', 'description = "Needs numpy>=1.26"\nrequires-python = ">=3.9"\n'],
  ['go.mod', 'module example.com/a/v2\ngo 1.21.0\nreplace example.com/b => ./v1.2.3\n'],
])('%s keeps what only looks like a version: %s', (path, text) => {
  expect(withoutVersions(text, path)).toBe(text);
});

test.each([
  [
    'web/package.json',
    '{\r\n "version": "%",\r\n "devDependencies": {\r\n  "a": "%",\r\n  "b": "%"\r\n }\r\n}',
  ],
  ['Cargo.toml', '[workspace.dependencies]\r\na = "%"\r\n\r\nb = { version = "%" }\r\nc = "%"\r\n[lib]\r\n'],
  ['pom.xml', '<artifactId>a</artifactId>\r\n\t<version>%</version>'],
])('%s loses its versions', (path, text) => {
  expect(withoutVersions(text.replaceAll('%', '1.2.3-rc.1'), path)).toBe(text.replaceAll('%', '0'));
});
