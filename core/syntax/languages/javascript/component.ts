import { compose } from '../../../base/text/compose.ts';
import type { OxcLanguage } from './outline.ts';

export interface Component {
  /** The file with everything but its scripts blanked, so that lines keep their numbers. */
  script: string;
  dialect: OxcLanguage;
  markup: string;
}

const SCRIPT_TAG = /<script(?=[\s>])(?:[^>"']|"[^"]*"?|'[^']*'?)*>?/; // <script lang="ts">
const COMMENT_OR_SCRIPT = compose('g')`<!--[\s\S]*?(?:-->|$)|(${SCRIPT_TAG})([\s\S]*?)(?:<\/script\s*>|$)`;

/** Splits a Vue or Svelte file. */
export function splitComponent(source: string): Component {
  const component: Component = { script: '', dialect: 'jsx', markup: '' };
  for (const { 1: tag, 2: code, index } of source.matchAll(COMMENT_OR_SCRIPT)) {
    if (tag === undefined || /\btype=["']?[\w/+]*json/.test(tag)) continue;
    const skipped = source.slice(component.script.length, index + tag.length);
    component.markup += skipped;
    component.script += skipped.replace(/[^\n]+/g, (run) => ' '.repeat(run.length)).replace(/^ /, ';') + code;
    const lang = /\blang=["']?(tsx?|typescript)\b/.exec(tag)?.[1];
    if (lang) component.dialect = lang === 'tsx' ? 'tsx' : 'ts';
  }
  component.markup += source.slice(component.script.length);
  return component;
}
