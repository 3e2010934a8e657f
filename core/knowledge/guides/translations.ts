// Translations that a platform writes into the repository, and the files that it translates from.
import { asRecord } from '../../base/text/json-value.ts';
import { dirName, joinPath } from '../../base/text/path.ts';
import { readYamlDocuments } from '../../base/text/yaml.ts';
import { findReadme } from '../../source/modules/guides.ts';
import { filesByFolder } from '../../source/snapshot/by-folder.ts';
import type { Tree } from '../../source/snapshot/tree.ts';
import type { Frame } from '../../source/snapshot/types.ts';

interface Platform {
  name: string;
  source: string;
  line: number;
  /** The files that it translates from, which may be globs. */
  originals: string[];
}

const CROWDIN_FILES = ['crowdin.yml', 'crowdin.yaml', '.crowdin.yml', '.github/crowdin.yml'];
const PROJECT_LINK =
  /(weblate)\.[\w.]+\/(?:projects|engage)\/|(crowdin)\.com\/project\/|(transifex)\.com\/\w/i;
const ENGLISH = /^(?:.*\/)?(?:locales?|i18n|l10n|langs?|translations?|messages)\/en(?:[-_]US)?(?:\/|\.\w+$)/;
/** A badge shows that a platform is in use, but not that it is the only way in. */
const BADGE = /\[!\[.*?\)\]\(.*?\)|<a [^<>]*>\s*<img [^<>]*>/g;
const MAX_ORIGINALS = 2;

function readCrowdin(tree: Tree, source: string): Platform {
  const { base_path: base = '', files } = asRecord(readYamlDocuments(tree.text(source))[0]);
  const originals = [files ?? []]
    .flat()
    .map((file) => `${base}/${asRecord(file).source}`.replace(/^\/+/, ''));
  return { name: 'Crowdin', source, line: 1, originals };
}

function readTransifex(tree: Tree, source: string): Platform {
  const originals = tree.text(source)?.match(/(?<=^source_file *= *)\S+/gm) ?? [];
  return { name: 'Transifex', source, line: 1, originals };
}

/** Weblate keeps its settings on its own side, so the README's link is all that shows it. */
function readLink(tree: Tree, source: string): Platform | undefined {
  const text = (tree.text(source) ?? '').replace(BADGE, (badge) => badge.replace(/.+/g, ''));
  const link = PROJECT_LINK.exec(text);
  if (!link) return undefined;
  const name = link.slice(1).join('').toLowerCase();
  return {
    name: name.replace(/./, (first) => first.toUpperCase()),
    source,
    line: text.slice(0, link.index).split('\n').length,
    originals: filesByFolder(tree).flatMap((paths) => paths.flatMap((path) => ENGLISH.exec(path)?.[0] ?? [])),
  };
}

function findPlatform(tree: Tree): Platform | undefined {
  const crowdin = CROWDIN_FILES.find(tree.has);
  if (crowdin) return readCrowdin(tree, crowdin);
  if (tree.has('.tx/config')) return readTransifex(tree, '.tx/config');
  const readme = findReadme(tree, '');
  return readme ? readLink(tree, readme) : undefined;
}

export function findTranslationRule({ tree, map }: Frame): { text: string; source: string; line: number }[] {
  const platform = findPlatform(tree);
  if (!platform) return [];
  const found = platform.originals.flatMap((glob) => {
    const path = joinPath('', glob.includes('*') ? dirName(glob.replace(/\*.*/, '*')) : glob) ?? '';
    if (!path || /^(vendored|fixture|example)$/.test(map.roleOfFolder(dirName(path)) ?? '')) return [];
    return tree.has(path) ? [path] : tree.hasFolder(path) ? [`${path}/`] : [];
  });
  const places = [...new Set(found)].filter(
    (path) => !found.some((other) => other !== path && other.endsWith('/') && path.startsWith(other)),
  );
  if (places.length === 0) return [];
  const shown = places.slice(0, MAX_ORIGINALS).map((path) => `\`${path}\``);
  const rest = places.length > MAX_ORIGINALS ? ' and the like' : '';
  const { name, source, line } = platform;
  return [
    {
      // The originals may be extracted from the code, and a project may take translations by hand too, so nothing is ordered or banned.
      text: `Translations are made on ${name}, from ${shown.join(', ')}${rest}.`,
      source,
      line,
    },
  ];
}
