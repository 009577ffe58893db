import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { length, type Vector3 } from '../../math/vector.ts';
import { formatMillimetres, formatResidual } from '../../project/format.ts';
import { useProject } from '../state/store.ts';
import './targets.css';

export interface ResidualRow {
  readonly key: string | number;
  readonly name: ReactNode;
  readonly residual: Vector3 | null;
  /** Stands in the place of a residual that is null. */
  readonly remark?: string;
  readonly warnings: readonly string[];
  readonly selected?: boolean;
  onSelect(): void;
}

interface ResidualTableProps {
  /** For screen readers. */
  readonly label: string;
  readonly heading: string;
  readonly rows: readonly ResidualRow[];
}

const AXES = ['dx', 'dy', 'dz'];

/** Signed millimetres. A length over the job's tolerance stands out. */
export function ResidualTable({ label, heading, rows }: ResidualTableProps): ReactNode {
  const { tolerance } = useProject().settings;
  return (
    <div className="residuals">
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {[heading, ...AXES, '3D'].map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, name, residual, remark, warnings, selected, onSelect }) => (
            <tr key={key} data-selected={selected}>
              <td>
                <button type="button" className="table-link" aria-current={selected} onClick={onSelect}>
                  {typeof name === 'string' ? <span className="clipped">{name}</span> : name}
                  {warnings.length > 0 && (
                    <TriangleAlert
                      size={12}
                      className="tone-ambiguous"
                      role="img"
                      aria-label={warnings.join(' ')}
                    >
                      <title>{warnings.join(' ')}</title>
                    </TriangleAlert>
                  )}
                </button>
              </td>
              {residual ? (
                <>
                  {AXES.map((axis, index) => (
                    <td key={axis}>{formatResidual(residual[index])}</td>
                  ))}
                  <td className={length(residual) > tolerance ? 'over-tolerance' : 'muted'}>
                    {formatMillimetres(length(residual), 1)}
                  </td>
                </>
              ) : (
                <td colSpan={4} className="muted">
                  {remark}
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
