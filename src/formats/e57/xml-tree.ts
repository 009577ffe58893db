import { SaxesParser } from 'saxes';
import { InputError } from '../../cloud/input-error.ts';
import { type ByteSource, CHUNK_BYTES } from '../byte-source.ts';
import { checkLimit, LIMITS } from '../limits.ts';
import { quoted } from '../reading.ts';
import { readLogical } from './pages.ts';

export interface XmlNode {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: XmlNode[];
  text: string;
}

/** Longer texts are embedded documents of extensions, which we do not read. */
const LONGEST_TEXT = 4096;

/** Parses the XML section at a logical offset, and gives its root. */
export async function readXmlTree(source: ByteSource, offset: number, length: number): Promise<XmlNode> {
  checkLimit(length, LIMITS.xmlBytes, 'XML byte');
  const top: XmlNode = { name: '', attributes: {}, children: [], text: '' };
  const open = [top];
  let elements = 0;
  const addText = (text: string): void => {
    const node = open[open.length - 1];
    if (node.children.length === 0 && node.text.length < LONGEST_TEXT)
      node.text += text.slice(0, LONGEST_TEXT);
  };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    checkLimit(open.length, LIMITS.xmlDepth, 'nested XML level');
    checkLimit(++elements, LIMITS.xmlElements, 'XML element');
    const node: XmlNode = { name, attributes, children: [], text: '' };
    open[open.length - 1].children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('doctype', () => {
    throw new InputError('its XML has a document type, which E57 does not allow');
  });
  parser.on('error', (error) => {
    throw new InputError(`its XML section is damaged: ${quoted(error.message)}`);
  });

  const decoder = new TextDecoder();
  for (let done = 0; done < length; done += CHUNK_BYTES) {
    const bytes = await readLogical(
      source,
      offset + done,
      Math.min(CHUNK_BYTES, length - done),
      'its XML section',
    );
    // Some writers pad the section with zeros, or let control characters into names.
    parser.write(decoder.decode(bytes, { stream: true }).replace(/[^\t\n\r -\ufffd]/g, ' '));
  }
  parser.close();
  return top.children[0];
}

export function childAt(node: XmlNode | undefined, ...path: string[]): XmlNode | undefined {
  return path.reduce((parent, name) => parent?.children.find((child) => child.name === name), node);
}

/** The value of a numeric element, which is 0 if it is empty. */
export function numberAt(parent: XmlNode | undefined, ...path: string[]): number | undefined {
  const node = childAt(parent, ...path);
  if (!node) return undefined;
  const { scale, offset } = scalingOf(node);
  return parseNumber(node.text) * scale + offset;
}

export function scalingOf({ attributes }: XmlNode): { scale: number; offset: number } {
  if (attributes.type !== 'ScaledInteger') return { scale: 1, offset: 0 };
  return { scale: parseNumber(attributes.scale ?? '1'), offset: parseNumber(attributes.offset ?? '0') };
}

/** Writers run under some locales put a decimal comma. */
export function parseNumber(text: string): number {
  return Number(text.replace(',', '.'));
}
