import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Pair, type ScanRecord, scansOf } from '../../project/project.ts';
import { useProject } from '../state/store.ts';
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
  const [source, target] = scansOf(useProject(), pair);
  return (
    <span className="pair-name">
      <ScanName scan={source} />
      <ArrowRight size={12} role="img" aria-label="onto" />
      <ScanName scan={target} />
    </span>
  );
}
