import type { ReactNode } from 'react';
import { formatFixed, formatLength } from '../../project/format.ts';
import { formatMisclosure } from '../../project/link-state.ts';
import type { ProjectLink } from '../../project/project.ts';
import { linkFiguresOf } from '../../project/survey-figures.ts';
import { correlationsOf, type MatchDetails } from '../../registration/surface-matching/match-details.ts';
import { PARAMETERS } from '../../registration/surface-matching/matching-settings.ts';
import { Facts, Note, Section } from '../controls/Sections.tsx';
import { PrecisionFacts } from '../panels/LinkFigures.tsx';
import { useProject } from '../state/store.ts';
import { ConvergenceChart, DistanceHistogram } from './MatchCharts.tsx';
import { PARAMETER_WORDS } from './parameter-words.ts';
import './match-figures.css';
import { useMemo } from 'react';

/** Two parameters that correlate more than this can hardly be told apart. */
const STRONG_CORRELATION = 0.8;

/** All that surface matching and the loops say of a link. */
export function MatchFigures({ link }: { link: ProjectLink }): ReactNode {
  const project = useProject();
  const figures = useMemo(() => linkFiguresOf(project).find((other) => other.link === link), [project, link]);
  const { weakest, misclosure, quality, why } = figures ?? {};
  const details = link.precision?.details;
  return (
    <>
      <Section title="Precision">
        {quality === 'over' && <Note warning>{why}</Note>}
        {weakest?.notable && (
          <Note>
            The surfaces hold one motion {Math.round(weakest.ratio)} times less firmly than the others: a{' '}
            {weakest.words}. An arrow shows it on the scans.
          </Note>
        )}
        <PrecisionFacts link={link} />
        <Facts
          facts={{
            'Weakest (1σ)': weakest && `± ${formatLength(weakest.sigma)}, ${weakest.words}`,
            'Loop misclosure':
              project.scans.length > 2 && (misclosure ? formatMisclosure(misclosure) : 'No loop checks it'),
            'Common objects': link.objects?.common || undefined,
            Scale: details && describeScale(details),
          }}
        />
        {details && (
          <DistanceHistogram histogram={details.histogram} tolerance={project.settings.tolerance} />
        )}
        {details && details.history.length > 0 && <ConvergenceChart history={details.history} />}
      </Section>
      {details?.parameterCovariance && (
        <Section title="Parameters and their correlations">
          <ParameterTable covariance={details.parameterCovariance} />
        </Section>
      )}
    </>
  );
}

/** Nothing while the scale is fixed. */
function describeScale({ scale, parameterCovariance }: MatchDetails): string | null {
  if (scale === 1) return null;
  const sigma =
    parameterCovariance && correlationsOf(parameterCovariance).sigmas[PARAMETERS.indexOf('scale')];
  const value = `${scale > 1 ? '+' : ''}${formatFixed(1e6 * (scale - 1), 0)}`;
  return `${value}${sigma ? ` ± ${formatFixed(1e6 * sigma, 0)}` : ''} ppm`;
}

function ParameterTable({ covariance }: { covariance: number[][] }): ReactNode {
  const { sigmas, correlations } = correlationsOf(covariance);
  const rows = PARAMETERS.map((parameter, index) => ({ ...PARAMETER_WORDS[parameter], index }));
  const columns = rows.filter(({ index }) => sigmas[index] > 0).slice(0, -1);
  return (
    <table className="parameters" aria-label="Parameters and their correlations">
      <thead>
        <tr>
          <th colSpan={2}>1σ</th>
          {columns.map(({ symbol, name }) => (
            <th key={symbol} title={name}>
              {symbol}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ symbol, name, unit, index }) => (
          <tr key={symbol}>
            <th scope="row" title={name}>
              {symbol}
            </th>
            <td>
              {sigmas[index] > 0
                ? `${Number((sigmas[index] / unit.size).toPrecision(2))} ${unit.text}`.replace(' ″', '″')
                : 'Fixed'}
            </td>
            {columns.map((column) => (
              <Correlation
                key={column.symbol}
                value={column.index < index && sigmas[index] > 0 ? correlations[index][column.index] : null}
              />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Correlation({ value }: { value: number | null }): ReactNode {
  if (value === null) return <td />;
  const strength = Math.abs(value);
  return (
    <td
      className={strength > STRONG_CORRELATION ? 'correlation strong' : 'correlation'}
      style={{
        background: `color-mix(in srgb, var(--color-accent) ${Math.round(40 * strength)}%, var(--color-raised))`,
      }}
    >
      {formatFixed(value, 2).replace('0.', '.')}
    </td>
  );
}
