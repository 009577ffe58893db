// IFC 4. Every piece is placed at its project coordinates, and its body lies about that place.
import { rotate } from '../../math/rotation.ts';
import { DEGREE, normalize, perpendicular, type Vector3, ZERO } from '../../math/vector.ts';
import type { ModelFile } from './model-formats.ts';
import { type Figure, type Piece, welded } from './piece.ts';
import {
  DERIVED,
  enumerated,
  globalId,
  StepFile,
  type StepValue,
  type Token,
  typed,
  whole,
} from './step-file.ts';

const UP: Vector3 = [0, 0, 1];
const PRECISION = 1e-6;

function axes(file: StepFile, origin: Vector3, z?: Vector3): Token {
  const directions = z ? [z, perpendicular(z)].map((axis) => file.add('IFCDIRECTION', axis)) : [null, null];
  return file.add('IFCAXIS2PLACEMENT3D', file.add('IFCCARTESIANPOINT', origin), ...directions);
}

/** The representation's type and its item. A cylinder stays exact, so that it can be edited. */
function bodyOf(file: StepFile, { solid, pose, mesh }: Piece): [string, Token] {
  if (solid?.type === 'cylinder') {
    const centre = file.add('IFCAXIS2PLACEMENT2D', file.add('IFCCARTESIANPOINT', [0, 0]), null);
    const profile = file.add('IFCCIRCLEPROFILEDEF', enumerated('area'), null, centre, solid.radius);
    const position = axes(
      file,
      rotate(pose.rotation, solid.start),
      rotate(pose.rotation, normalize(solid.axis)),
    );
    return [
      'SweptSolid',
      file.add('IFCEXTRUDEDAREASOLID', profile, position, file.add('IFCDIRECTION', UP), solid.length),
    ];
  }
  const { vertices, triangles } = welded(mesh);
  const points = file.add('IFCCARTESIANPOINTLIST3D', vertices);
  const faces = triangles.map((triangle) => triangle.map((vertex) => whole(vertex + 1)));
  return [
    'Tessellation',
    file.add('IFCTRIANGULATEDFACESET', points, null, enumerated(solid ? 't' : 'f'), faces, null),
  ];
}

function propertiesOf({ figures, status, nominalSize, points, rms }: Piece): [string, Token][] {
  const measure = ({ isAngle }: Figure, value: number): Token =>
    isAngle ? typed('IFCPLANEANGLEMEASURE', value * DEGREE) : typed('IFCLENGTHMEASURE', value);
  const label = (text: string): Token => typed('IFCLABEL', text);
  const properties = new Map<string, Token>();
  for (const figure of figures) {
    properties.set(figure.label, measure(figure, figure.value));
    if (figure.sigma === undefined) continue;
    properties.set(
      `${figure.label} sigma`,
      figure.sigma === null ? label('undetermined') : measure(figure, figure.sigma),
    );
  }
  if (nominalSize) properties.set('Nominal size', label(`DN ${nominalSize}`));
  if (status) properties.set('Status', label(status));
  properties.set('Points', typed('IFCINTEGER', whole(points)));
  if (points > 0) properties.set('RMS', typed('IFCLENGTHMEASURE', rms));
  return [...properties];
}

/** The entity's type and its predefined type. */
function classOf({ piping }: Piece): [string, string] {
  if (!piping) return ['IFCBUILDINGELEMENTPROXY', 'notdefined'];
  return piping === 'segment' ? ['IFCPIPESEGMENT', 'rigidsegment'] : ['IFCPIPEFITTING', piping];
}

export function writeIfc(pieces: readonly Piece[], name: string): ModelFile {
  const file = new StepFile();
  const ids = new Set<string>();
  /** An entity with an id, which follows from its type and from `key`. */
  const rooted = (type: string, key: string, title: string | null, ...rest: StepValue[]): Token => {
    let id = globalId(`${type} ${name} ${key}`);
    while (ids.has(id)) id = globalId(id);
    ids.add(id);
    return file.add(type, id, null, title, null, ...rest);
  };
  const unset = (count: number): null[] => new Array(count).fill(null);

  const world = axes(file, ZERO);
  const context = file.add(
    'IFCGEOMETRICREPRESENTATIONCONTEXT',
    null,
    'Model',
    whole(3),
    PRECISION,
    world,
    null,
  );
  const derived = [DERIVED, DERIVED, DERIVED, DERIVED];
  const body = file.add(
    'IFCGEOMETRICREPRESENTATIONSUBCONTEXT',
    'Body',
    'Model',
    ...derived,
    context,
    null,
    enumerated('model_view'),
    null,
  );
  const units = Object.entries({ lengthunit: 'metre', planeangleunit: 'radian' }).map(([quantity, unit]) =>
    file.add('IFCSIUNIT', DERIVED, enumerated(quantity), null, enumerated(unit)),
  );
  const project = rooted(
    'IFCPROJECT',
    '',
    name,
    ...unset(3),
    [context],
    file.add('IFCUNITASSIGNMENT', units),
  );

  // Some programs show only what stands in a storey of a building.
  let container = project;
  let placement: Token | null = null;
  for (const [type, title, further] of [
    ['IFCSITE', 'Site', 5],
    ['IFCBUILDING', name, 3],
    ['IFCBUILDINGSTOREY', 'As built', 1],
  ] as const) {
    placement = file.add('IFCLOCALPLACEMENT', placement, world);
    const inner = rooted(
      type,
      '',
      title,
      null,
      placement,
      null,
      null,
      enumerated('element'),
      ...unset(further),
    );
    rooted('IFCRELAGGREGATES', type, null, container, [inner]);
    container = inner;
  }

  const elements = pieces.map((piece) => {
    const key = `${piece.name} ${piece.pose.translation}`;
    const [form, item] = bodyOf(file, piece);
    const shape = file.add('IFCPRODUCTDEFINITIONSHAPE', null, null, [
      file.add('IFCSHAPEREPRESENTATION', body, 'Body', form, [item]),
    ]);
    const place = file.add('IFCLOCALPLACEMENT', placement, axes(file, piece.pose.translation));
    const [type, predefined] = classOf(piece);
    const element = rooted(type, key, piece.name, piece.kind, place, shape, null, enumerated(predefined));
    const properties = propertiesOf(piece).map(([title, value]) =>
      file.add('IFCPROPERTYSINGLEVALUE', title, null, value, null),
    );
    rooted(
      'IFCRELDEFINESBYPROPERTIES',
      key,
      null,
      [element],
      rooted('IFCPROPERTYSET', key, 'Tiepoint_Fit', properties),
    );
    return element;
  });
  rooted('IFCRELCONTAINEDINSPATIALSTRUCTURE', '', null, elements, container);

  const header = [
    typed('FILE_DESCRIPTION', ['ViewDefinition [ReferenceView_V1.2]'], '2;1'),
    typed('FILE_NAME', name, new Date().toISOString().slice(0, 19), [''], [''], 'Tiepoint', 'Tiepoint', ''),
    typed('FILE_SCHEMA', ['IFC4']),
  ];
  return { chunks: file.chunks(header), warnings: [] };
}
