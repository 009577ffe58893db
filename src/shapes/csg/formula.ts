import { InputError } from '../../cloud/input-error.ts';
import { DEGREE } from '../../math/vector.ts';
import type { Dimensions, Formula, Relation } from './part.ts';

export type Evaluate = (dimensions: Dimensions) => number;

const FUNCTIONS = new Map<string, (value: number) => number>([
  ['sin', (degrees) => Math.sin(degrees * DEGREE)],
  ['cos', (degrees) => Math.cos(degrees * DEGREE)],
  ['tan', (degrees) => Math.tan(degrees * DEGREE)],
  ['sqrt', Math.sqrt],
]);
export const FUNCTION_NAMES = [...FUNCTIONS.keys()];

const OPERATORS: Record<string, (left: Evaluate, right: Evaluate) => Evaluate> = {
  '+': (left, right) => (dimensions) => left(dimensions) + right(dimensions),
  '-': (left, right) => (dimensions) => left(dimensions) - right(dimensions),
  '*': (left, right) => (dimensions) => left(dimensions) * right(dimensions),
  '/': (left, right) => (dimensions) => left(dimensions) / right(dimensions),
};
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z]\w*|\S/gi;
/** In characters. It also bounds the depth of the parser's recursion. */
const LONGEST = 300;

/** Reads arithmetic on the named dimensions. It is parsed, and never run as code. */
export function parseFormula(formula: Formula, names: readonly string[]): Evaluate {
  if (typeof formula === 'number') return () => formula;
  if (formula.length > LONGEST) throw new InputError(`a formula may have ${LONGEST} characters at most`);
  const tokens: string[] = formula.match(TOKEN) ?? [];
  const fault = (what: string): InputError => new InputError(`the formula "${formula.trim()}" ${what}`);
  const expect = (wanted: string): void => {
    if (tokens.shift() !== wanted) throw fault(`lacks a "${wanted}"`);
  };
  const chain = (operators: readonly string[], operand: () => Evaluate): Evaluate => {
    let result = operand();
    while (operators.includes(tokens[0])) result = OPERATORS[tokens.shift() as string](result, operand());
    return result;
  };
  const terms = (): Evaluate => chain(['+', '-'], () => chain(['*', '/'], factor));
  const enclosed = (): Evaluate => {
    expect('(');
    const inner = terms();
    expect(')');
    return inner;
  };
  const factor = (): Evaluate => {
    if (tokens[0] === '(') return enclosed();
    const token = tokens.shift();
    if (token === undefined) throw fault('ends too early');
    if (token === '-') return OPERATORS['-'](() => 0, factor());
    const value = Number(token);
    if (Number.isFinite(value)) return () => value;
    if (names.includes(token)) return (dimensions) => dimensions[token];
    const apply = FUNCTIONS.get(token);
    if (!apply) {
      const known = `names "${token}", which is none of the dimensions (${names.join(', ')})`;
      throw fault(/^[a-z]/i.test(token) ? known : `has an unexpected "${token}"`);
    }
    const argument = enclosed();
    return (dimensions) => apply(argument(dimensions));
  };
  const whole = terms();
  if (tokens.length > 0) throw fault(`has an unexpected "${tokens[0]}"`);
  return whole;
}

/** A rule as its left side less its right side, which stands in `relation` to zero. */
export function parseRule(rule: string, names: readonly string[]): { relation: Relation; excess: Evaluate } {
  const [left, relation, right, ...more] = rule.split(/(<=|>=|=)/);
  if (right === undefined || more.length > 0)
    throw new InputError(`the rule "${rule}" must be two formulas joined by =, <= or >=`);
  return {
    relation: relation as Relation,
    excess: OPERATORS['-'](parseFormula(left, names), parseFormula(right, names)),
  };
}
