// Enough XML for package files, in one pass that carries on past mistakes.
import { textOf } from './reader.ts';

export interface XmlElement {
  name: string;
  /** As written, between the name and `>`. */
  attributes: string;
  text: string;
  children: XmlElement[];
}

const TOKEN =
  /<!--[\s\S]*?(?:-->|$)|<!\[CDATA\[([\s\S]*?)(?:\]\]>|$)|<(\/?)([\w.:-]+)((?:[\s/][^<>]*)?)>|([^<]+)/g;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Every element in document order, so the root comes first. */
export function parseXml(text: string): XmlElement[] {
  const all: XmlElement[] = [];
  const open: XmlElement[] = [];
  for (const [, data, closing, name, attributes = '', content] of text.matchAll(TOKEN)) {
    const parent = open.at(-1);
    if (name === undefined) {
      if (parent)
        parent.text += data ?? content?.replace(/&(\w+);/g, (raw, key) => ENTITIES[key] ?? raw) ?? '';
    } else if (closing) {
      if (parent?.name === name) open.pop();
    } else {
      const element: XmlElement = { name, attributes, text: '', children: [] };
      all.push(element);
      parent?.children.push(element);
      if (!attributes.endsWith('/')) open.push(element);
    }
  }
  return all;
}

export function named(elements: readonly XmlElement[] | undefined, name: string): XmlElement | undefined {
  return elements?.find((element) => element.name === name);
}

export function textIn(elements: readonly XmlElement[] | undefined, name: string): string | undefined {
  return textOf(named(elements, name)?.text);
}

export function attributeOf(element: XmlElement | undefined, name: string): string | undefined {
  return new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`)
    .exec(element?.attributes ?? '')
    ?.slice(1)
    .join('');
}
