import { SaxesParser } from 'saxes';
import { FormatError } from './problem.ts';

export interface XmlElement {
  /** Without its namespace prefix, as are the attributes' names. */
  name: string;
  attributes: Partial<Record<string, string>>;
  text: string;
  line: number;
  parent?: XmlElement;
}

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

/** Visits each element as it closes, without building a tree. Throws a `FormatError`. */
export function walkXml(xml: string, visit: (element: XmlElement) => void): void {
  const parser = new SaxesParser();
  let open: XmlElement | undefined;
  const append = (text: string): void => {
    if (open) open.text += text;
  };
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^[\d:]+ /, '');
    throw new FormatError(`The XML is damaged or cut short: ${cause}`, parser.line);
  });
  parser.on('opentag', (tag) => {
    const named = Object.entries(tag.attributes).map(([name, value]) => [local(name), value]);
    const attributes = Object.fromEntries(named) as XmlElement['attributes'];
    open = { name: local(tag.name), attributes, text: '', line: parser.line, parent: open };
  });
  parser.on('text', append);
  parser.on('cdata', append);
  parser.on('closetag', () => {
    if (open) visit(open);
    open = open?.parent;
  });
  parser.write(xml.trimStart()).close();
}
