import { METRES_PER_UNIT, UNITS, type Unit } from '../../cloud/units.ts';
import { viewOf } from '../byte-source.ts';
import { decodeText } from '../text/encoding.ts';
import { footOfSystem } from './epsg-feet.ts';
import { type LasHeader, RECORD } from './las-header.ts';

/** What a coordinate reference system says about units. */
export interface CrsUnits {
  readonly horizontal?: Unit | 'degree' | 'other';
  readonly vertical?: Unit | 'other';
}

const GEO_KEY = { model: 1024, projected: 3072, linearUnit: 3076, vertical: 4096, verticalUnit: 4099 };
const GEOGRAPHIC_MODEL = 2;
const USER_DEFINED = 32_767;
const UNIT_CODES = new Map<number, Unit>([
  [9001, 'm'],
  [9002, 'ft'],
  [9003, 'us-ft'],
  [1025, 'mm'],
  [1033, 'cm'],
]);

export function crsUnits({ records }: LasHeader): CrsUnits {
  const wkt = records.get(RECORD.wkt);
  const keys = records.get(RECORD.geoKeys);
  const fromWkt = wkt ? unitsOfWkt(decodeText(wkt)) : {};
  return fromWkt.horizontal || !keys ? fromWkt : unitsOfGeoKeys(keys);
}

function unitsOfGeoKeys(bytes: Uint8Array): CrsUnits {
  const view = viewOf(bytes);
  const keys = new Map<number, number>();
  // After a header, each key is four 16-bit numbers: its id, where its value is (0: here), a count, the value.
  for (let at = 8; at + 8 <= bytes.length; at += 8) {
    const value = view.getUint16(at + 6, true);
    if (view.getUint16(at + 2, true) === 0 && value !== USER_DEFINED)
      keys.set(view.getUint16(at, true), value);
  }
  const unit = (unitKey: number, systemKey: number): Unit | undefined =>
    UNIT_CODES.get(keys.get(unitKey) ?? 0) ?? footOfSystem(keys.get(systemKey) ?? 0);
  const isGeographic = keys.get(GEO_KEY.model) === GEOGRAPHIC_MODEL && !keys.get(GEO_KEY.projected);
  return {
    horizontal: isGeographic ? 'degree' : unit(GEO_KEY.linearUnit, GEO_KEY.projected),
    vertical: unit(GEO_KEY.verticalUnit, GEO_KEY.vertical),
  };
}

/** Reads both versions of well-known text. A system's own unit is the one directly in it or in its axes. */
export function unitsOfWkt(wkt: string): CrsUnits {
  const units: { horizontal?: CrsUnits['horizontal']; vertical?: CrsUnits['vertical'] } = {};
  const open: string[] = [];
  const tokens = /"[^"]*"|\b(\w{1,20})\s*[[(](?:\s*"([^"]*)"\s*,\s*([\d.][\d.eE+-]*))?|[\])]/g;
  for (const [token, keyword, name, factor] of wkt.matchAll(tokens)) {
    if (token.startsWith('"')) continue;
    if (!keyword) {
      open.pop();
      continue;
    }
    const owner = open.at(open.at(-1) === 'AXIS' ? -2 : -1) ?? '';
    if (/UNIT$/i.test(keyword) && factor && !open.includes('TARGETCRS')) {
      if (/^VERT/.test(owner)) units.vertical ??= lengthUnit(name, Number(factor));
      else if (/^(PROJ|LOCAL_CS|GEOCCS|ENG)/.test(owner))
        units.horizontal ??= lengthUnit(name, Number(factor));
      else if (/^GEO[GD]/.test(owner) && !open.some((outer) => outer.startsWith('PROJ'))) {
        units.horizontal ??= /degree/i.test(name) ? 'degree' : lengthUnit(name, Number(factor));
      }
    }
    open.push(keyword.toUpperCase());
  }
  return units;
}

function lengthUnit(name: string, metres: number): Unit | 'other' {
  // Some writers name a foot rightly but give it a factor of 1, or a rounded one.
  if (/f(oo|ee)?t/i.test(name) && /(^|[^a-z])us|us$|survey/i.test(name)) return 'us-ft';
  const unit = UNITS.find((each) => Math.abs(metres / METRES_PER_UNIT[each] - 1) < 1e-6) ?? 'other';
  return unit === 'm' && /f(oo|ee)t/i.test(name) ? 'ft' : unit;
}
