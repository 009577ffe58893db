import { quaternionFromRotation } from '../../math/rotation.ts';
import { textBytes, viewOf } from '../byte-source.ts';
import { crc32c } from './crc32c.ts';
import type { StoredScan } from './stored-scan.ts';

/** The XML section for scans whose points start at these physical offsets. */
export function e57Xml(scans: readonly StoredScan[], offsets: readonly number[]): string {
  const data = scans.map((scan, index) => scanXml(scan, offsets[index])).join('');
  const root = [
    text('formatName', 'ASTM E57 3D Imaging Data File'),
    text('guid', guid(data)),
    ...numbers('Integer', { versionMajor: 1, versionMinor: 0 }),
    text('e57LibraryVersion', 'Tiepoint'),
    text('coordinateMetadata', ''),
    vector('data3D', [data]),
    vector('images2D', []),
  ];
  const attributes = 'type="Structure" xmlns="http://www.astm.org/COMMIT/E57/2010-e57-v1.0"';
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('e57Root', attributes, root)}`;
}

function scanXml({ scan, count, pose, bounds, fields }: StoredScan, offset: number): string {
  const [w, x, y, z] = quaternionFromRotation(pose.rotation);
  const [east, north, up] = pose.translation;
  const limits = (group: string, type: string, ranges: Record<string, [number, number]>): string =>
    structure(
      group,
      Object.entries(ranges).flatMap(([name, [low, high]]) =>
        numbers(type, { [`${name}Minimum`]: low, [`${name}Maximum`]: high }),
      ),
    );
  const along = (axis: number): [number, number] => [bounds.min[axis], bounds.max[axis]];
  const { grid, intensities, colors } = scan;
  const children = [
    text('name', scan.name),
    grid
      ? limits('indexBounds', 'Integer', {
          row: [0, grid.rows - 1],
          column: [0, grid.columns - 1],
          return: [0, 0],
        })
      : '',
    intensities ? limits('intensityLimits', 'Float', { intensity: [0, 1] }) : '',
    colors
      ? limits('colorLimits', 'Integer', { colorRed: [0, 255], colorGreen: [0, 255], colorBlue: [0, 255] })
      : '',
    limits('cartesianBounds', 'Float', { x: along(0), y: along(1), z: along(2) }),
    structure('pose', [
      structure('rotation', numbers('Float', { w, x, y, z })),
      structure('translation', numbers('Float', { x: east, y: north, z: up })),
    ]),
    element('points', `type="CompressedVector" fileOffset="${offset}" recordCount="${count}"`, [
      structure(
        'prototype',
        fields.map(({ name, type }) => `<${name} ${type}/>\n`),
      ),
      vector('codecs', []),
    ]),
  ];
  return structure('vectorChild', [text('guid', guid(children.join(''))), ...children]);
}

function element(name: string, attributes: string, children: readonly string[]): string {
  return `<${name} ${attributes}>\n${children.join('')}</${name}>\n`;
}

function structure(name: string, children: readonly string[]): string {
  return element(name, 'type="Structure"', children);
}

function vector(name: string, children: readonly string[]): string {
  return element(name, 'type="Vector" allowHeterogeneousChildren="1"', children);
}

function numbers(type: string, values: Record<string, number>): string[] {
  return Object.entries(values).map(([name, value]) => `<${name} type="${type}">${value}</${name}>\n`);
}

/** The standard asks for CDATA. A "]]>" is split over two sections, and what XML cannot hold is blanked. */
function text(name: string, value: string): string {
  const safe = value.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ').replaceAll(']]>', ']]]]><![CDATA[>');
  return `<${name} type="String"><![CDATA[${safe}]]></${name}>\n`;
}

/** Made from the content, so that the same scans always give the same file. */
function guid(content: string): string {
  const quarters = [0, 1, 2, 3].map((part) => [...content].filter((_, index) => index % 4 === part).join(''));
  const digits = quarters
    .map((part) =>
      crc32c(viewOf(textBytes(part)))
        .toString(16)
        .padStart(8, '0'),
    )
    .join('');
  return digits.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12})$/, '{$1-$2-8$3-8$4-$5}');
}
