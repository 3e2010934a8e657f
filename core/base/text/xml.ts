export interface XmlElement {
  name: string;
  attributes: Partial<Record<string, string>>;
  text: string;
  children: XmlElement[];
}

const MAX_FAULTS = 100;

/** Every element in document order, so the root comes first. Of a broken file, those that can be made out. */
export function readXml(text: string | undefined): XmlElement[] {
  if (!text) return [];
  const sax: typeof import('sax') = require('sax');
  const parser = sax.parser(true);
  const all: XmlElement[] = [];
  const open: XmlElement[] = [];
  let faults = 0;
  parser.onopentag = ({ name, attributes }) => {
    const element = { name, attributes: attributes as XmlElement['attributes'], text: '', children: [] };
    all.push(element);
    open.at(-1)?.children.push(element);
    open.push(element);
  };
  parser.onclosetag = () => open.pop();
  parser.ontext = parser.oncdata = (content) => {
    const parent = open.at(-1);
    if (parent) parent.text += content;
  };
  parser.onerror = (error) => {
    if (++faults > MAX_FAULTS) throw error;
    parser.resume();
  };
  try {
    parser.write(text).close();
  } catch (error) {
    if (faults === 0) throw error;
  }
  return all;
}

export function findElement(
  elements: readonly XmlElement[] | undefined,
  name: string,
): XmlElement | undefined {
  return elements?.find((element) => element.name === name);
}

/** The text of the first element with this name, on one line. */
export function findText(elements: readonly XmlElement[] | undefined, name: string): string | undefined {
  return findElement(elements, name)?.text.replace(/\s+/g, ' ').trim() || undefined;
}
