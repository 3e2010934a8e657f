import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** The innermost package of a path, such as `node_modules/a/node_modules/@b/c`. */
const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/** These grammars come from one package of compiled ones, which leaves out their MIT notices. */
const GRAMMAR_HOLDERS = {
  'tree-sitter-c': ['2014 Max Brunsfeld'],
  'tree-sitter-cpp': ['2014 Max Brunsfeld'],
  'tree-sitter-go': ['2014 Max Brunsfeld'],
  'tree-sitter-java': ['2017 Ayman Nadeem'],
  'tree-sitter-php': [
    '2017 Josh Vera, GitHub',
    '2019 Max Brunsfeld, Amaan Qureshi, Christian Frøystad, Caleb White',
  ],
  'tree-sitter-python': ['2016 Max Brunsfeld'],
  'tree-sitter-ruby': ['2016 Rob Rix'],
  'tree-sitter-rust': ['2017 Maxim Sokolov'],
};

function renderGrammarLicence(file) {
  const name = basename(file, '.wasm');
  if (!GRAMMAR_HOLDERS[name])
    throw new Error(`Add the copyright holders of ${name} to scripts/build/licences.mjs.`);
  const notices = GRAMMAR_HOLDERS[name].map((holder) => `Copyright (c) ${holder}`).join('\n');
  return `# ${name}\n\n${readFileSync('LICENSE', 'utf8').replace(/^Copyright.*/m, notices)}`;
}

function renderLicence(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((entry) => /^(licen[cs]e|notice|copying)/i.test(entry))
    .map((entry) => readFileSync(join(folder, entry), 'utf8').trim());
  if (!license && texts.length === 0) throw new Error(`${name} is bundled, and states no licence.`);
  const holder = author?.name ?? author;
  const stated = `Licence: ${license}.${holder ? ` Author: ${holder}.` : ''}`;
  return `# ${name} ${version}\n\n${texts.join('\n\n') || stated}\n`;
}

/** The licence of every package that one of these files belongs to. */
export function renderLicences(files) {
  const folders = new Set(files.flatMap((file) => file.match(PACKAGE_FOLDER)?.[0] ?? []));
  const grammars = files.filter((file) => file.includes('@repomix/tree-sitter-wasms/'));
  return [...new Set([...folders].map(renderLicence)), ...grammars.map(renderGrammarLicence)]
    .sort()
    .join('\n');
}
