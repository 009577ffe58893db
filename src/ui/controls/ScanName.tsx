import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { findScan, type Pair, type ScanRecord } from '../../project/project.ts';
import { projectOf, useWorkbench } from '../state/store.ts';
import { scanColor } from '../viewport/palettes.ts';

/** The name after a dot in the scan's colour. */
export function ScanName({ scan }: { scan: ScanRecord }): ReactNode {
  return (
    <span className="scan-name" title={scan.name}>
      <span className="swatch" style={{ background: scanColor(scan.colorIndex) }} />
      <span className="clipped at-start">
        <bdi>{scan.name}</bdi>
      </span>
    </span>
  );
}

export function PairName({ pair }: { pair: Pair }): ReactNode {
  // Long lists of links then need not render again with every edit.
  const source = useWorkbench((state) => findScan(projectOf(state), pair.from));
  const target = useWorkbench((state) => findScan(projectOf(state), pair.to));
  if (!source || !target) return null;
  return (
    <span className="pair-name">
      <ScanName scan={source} />
      <ArrowRight size={12} role="img" aria-label="onto" />
      <ScanName scan={target} />
    </span>
  );
}
