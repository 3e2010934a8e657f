import { describe, expect, test } from 'vitest';
import { rust } from '../../../core/syntax/languages/rust/language.ts';
import { edgesOf, resolveAll } from '../../support/resolve.ts';

const extractor = await rust.loadExtractor();
const extract = (source) => extractor(source, '.rs');

describe('extraction', () => {
  test('finds items outside tests, with their owners, docs and lines', () => {
    const facts = extract(`#![deny(missing_docs)]
//! Finds things. More.

/// A finder.
#[derive(Debug)]
pub struct Finder<'a> { text: &'a str }

impl<'a> Finder<'a> {
    /* a /* nested */ comment } */
    pub(crate) fn find(&mut self, needle: &'a [u8]) -> Option<Vec<u8>> {
        let _ = (r#"}" "#, '}', b'\\'', std::env::var("HOME"));
    }
}
impl<'a> fmt::Display for Finder<'a> { fn fmt(&self) {} }
pub trait Sink: Send + Into<u8> { fn take(&self); }
#[macro_export]
macro_rules! shout { () => {} }
const LIMIT: usize = 3;
#[tokio::main]
async fn main() {}
#[cfg(test)]
mod tests { #[test] pub fn hidden() {} }
`);
    expect(facts.symbols.map(({ line, endLine, signature }) => `${line}-${endLine} ${signature}`)).toEqual([
      "6-6 pub struct Finder<'a>",
      "10-12 pub(crate) fn find(&mut self, needle: &'a [u8]) -> Option<Vec<u8>>",
      '14-14 fn fmt(&self)',
      '15-15 pub trait Sink: Send + Into<u8>',
      '15-15 fn take(&self)',
      '17-17 macro_rules! shout',
      '18-18 const LIMIT: usize',
      '20-20 async fn main()',
    ]);
    expect(facts.symbols).toMatchObject([
      { doc: 'A finder.', bases: ['Display'] },
      { parent: 'Finder', kind: 'method', exported: true },
      { parent: 'Finder', exported: false },
      { bases: ['Send', 'Into'] },
      { parent: 'Sink', exported: true },
      { kind: 'macro', exported: true },
      { exported: false },
      { decorators: ['main'] },
    ]);
    expect(facts).toMatchObject({
      doc: 'Finds things.',
      entry: 20,
      inlineTests: true,
      env: [{ name: 'HOME', line: 11 }],
    });
    expect(facts.problem).toBeUndefined();
  });

  test('a reformat or a comment changes nothing, and an edit does', () => {
    const before = extract(
      'use b::{y,x};use a::z;\nfn f<T>(a:T)->u8 where T:Copy{match a{1=>g(|x|x+1),_=>{return 2}}}\n',
    );
    const source = `use a::z;\nuse b::{x, y};\n\n/// Doc.\nfn f<T>(\n    a: T,\n) -> u8\nwhere\n    T: Copy,\n{\n    match a {\n        1 => {\n            g(|x| {\n x + 1\n})\n        }\n        _ => {\n            return 2;\n        }\n    }\n}\n`;
    const { signature, body } = before.symbols[0];
    expect(extract(source)).toMatchObject({ shape: before.shape, symbols: [{ signature, body }] });
    expect(extract(source.replace('+', '-')).symbols[0].body).not.toBe(body);
    expect(extract(source.replace('a::z', 'c::z')).shape).not.toBe(before.shape);
  });

  test.each(['fn f() {\n', 'fn f(a b c) {}\n', '/* open\n'])('reports %j and keeps the rest', (broken) => {
    const { problem, symbols } = extract(`fn ok() {}\n${broken}`);
    expect(problem.line).toBe(2);
    expect(symbols[0].name).toBe('ok');
  });
});

describe('resolution', () => {
  const manifest = (name, rest = '') => `[package]\nname = "${name}"\nedition = "2021"\n${rest}`;

  test('follows modules, use trees, globs, inline paths and macros', async () => {
    const resolved = await resolveAll(rust, {
      'Cargo.toml': manifest('app'),
      'src/lib.rs':
        '#[macro_use] mod macros;\nmod net;\nmod gone;\n#[path = "os/unix.rs"] mod sys;\npub use net::tcp::Socket as Tcp;\n',
      'src/macros.rs': 'macro_rules! shout { () => {} }\n',
      'src/os/unix.rs': 'pub fn pid() {}\nmacro_rules! write { () => {} }\n',
      'src/net.rs': 'pub mod tcp;\nuse crate::sys::{self, pid as id};\npub struct Addr;\npub struct Other;\n',
      'src/net/tcp.rs': `use super::*;
pub struct Socket(Addr);
fn f() { shout!(); write!(); id(); }
#[cfg(test)] mod tests { use super::*; fn t() { super::super::Other::new(); } }
`,
    });
    expect(edgesOf(resolved['src/lib.rs'])).toEqual([
      'src/macros.rs structural',
      'src/net.rs structural',
      'src/net/tcp.rs reexport: Socket',
      'src/os/unix.rs structural',
    ]);
    expect(resolved['src/lib.rs'].broken).toMatchObject([{ specifier: 'gone', line: 3 }]);
    expect(edgesOf(resolved['src/net/tcp.rs'])).toEqual([
      'src/macros.rs: shout',
      'src/net.rs lazy: Other',
      'src/net.rs: Addr Other',
      'src/os/unix.rs: pid',
    ]);
  });

  test('follows workspace, renamed and own-library dependencies', async () => {
    const resolved = await resolveAll(rust, {
      'Cargo.toml': '[workspace.dependencies]\nengine = { package = "my-core", path = "core" }\n',
      'core/Cargo.toml': manifest('my-core', '[lib]\npath = "root.rs"\n'),
      'core/root.rs': 'pub mod run;\n',
      'core/run.rs': 'pub struct Job;\nimpl Job { pub fn new() {} }\n',
      'core/tests/run.rs': 'mod common;\nuse my_core::run::Job;\n',
      'core/tests/common/mod.rs': '',
      'cli/Cargo.toml': manifest('cli', '[dependencies]\nengine.workspace = true\nserde-json = "1"\n'),
      'cli/src/main.rs':
        'use std::io;\nuse engine::run;\nfn main() { run::Job::new(); serde_json::json!(1); }\n',
    });
    expect(edgesOf(resolved['cli/src/main.rs'])).toEqual(['core/run.rs: Job new']);
    expect(resolved['cli/src/main.rs'].external).toEqual(['serde-json']);
    expect(edgesOf(resolved['core/tests/run.rs'])).toEqual([
      'core/run.rs: Job',
      'core/tests/common/mod.rs structural',
    ]);
  });

  test('imports that run in a circle end', async () => {
    const resolved = await resolveAll(rust, {
      'Cargo.toml': manifest('app'),
      'src/lib.rs': 'mod a;\nmod b;\nfn f() { a::X::new(); a::nothing(); }\n',
      'src/a.rs': 'pub use crate::b::*;\nuse crate::b::X;\n',
      'src/b.rs': 'pub use crate::a::*;\nuse crate::a::X;\n',
    });
    expect(edgesOf(resolved['src/lib.rs'])).toContain('src/a.rs: nothing');
  });
});
