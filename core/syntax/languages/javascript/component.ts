import { compose } from '../../../base/text/compose.ts';
import type { OxcLanguage } from './outline.ts';

export interface Component {
  /** The file with everything but its scripts blanked, so that lines keep their numbers. */
  script: string;
  dialect: OxcLanguage;
  markup: string;
}

const SCRIPT_TAG = /<script(?=[\s>])(?:[^>"']|"[^"]*"?|'[^']*'?)*>?/; // <script lang="ts">
const EMPTY_SCRIPT = /<script\s[^<>]*\/>/;
const COMMENT_OR_SCRIPT = compose(
  'g',
)`<!--[\s\S]*?(?:-->|$)|${EMPTY_SCRIPT}|(${SCRIPT_TAG})([\s\S]*?)(?:<\/script\s*>|$)`;

const FRONTMATTER = /^(\s*---)([\s\S]*?\n)[ \t]*---/;

const blank = (text: string): string => text.replace(/[^\n]+/g, (run) => ' '.repeat(run.length));

/** Splits a Vue, Svelte or Astro file. Astro's scripts, and the code between its `---` lines, are TypeScript. */
export function splitComponent(source: string, isAstro: boolean): Component {
  const [, fence = '', frontmatter = ''] = (isAstro && FRONTMATTER.exec(source)) || [];
  const script = blank(fence) + frontmatter;
  const component: Component = { script, dialect: isAstro ? 'ts' : 'jsx', markup: '' };
  for (const { 1: tag, 2: code, index } of source.slice(script.length).matchAll(COMMENT_OR_SCRIPT)) {
    if (tag === undefined || /\btype=["']?[\w/+]*(?:json|importmap|speculation)/.test(tag)) continue;
    const skipped = source.slice(component.script.length, script.length + index + tag.length);
    component.markup += skipped;
    component.script += blank(skipped).replace(/^ /, ';') + code;
    const lang = /\blang=["']?(tsx?|typescript)\b/.exec(tag)?.[1];
    if (lang) component.dialect = lang === 'tsx' ? 'tsx' : 'ts';
  }
  component.markup += source.slice(component.script.length);
  return component;
}
