import { Lasso, X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Region } from '../../cloud/region.ts';
import { formatLength } from '../../project/format.ts';
import type { ScanRecord } from '../../project/project.ts';
import { editExclusions } from '../state/refining.ts';
import { type Drawing, useWorkbench } from '../state/store.ts';

interface RegionListProps {
  /** As in "Patch", before each one's number. */
  readonly noun: string;
  readonly label: string;
  readonly regions: readonly Region[];
  onRemove(region: Region): void;
}

export function RegionList({ noun, label, regions, onRemove }: RegionListProps): ReactNode {
  const rows = regions.map((region, index) => ({ region, name: `${noun} ${index + 1}` }));
  if (rows.length === 0) return null;
  return (
    <ul aria-label={label}>
      {rows.map(({ region, name }) => (
        <li key={name} className="picked-pair">
          <span>{name}</span>
          <span className="muted">{formatLength(2 * Math.max(...region.halfSides))} across</span>
          <button
            type="button"
            className="button icon"
            aria-label={`Remove ${name.toLowerCase()}`}
            onClick={() => onRemove(region)}
          >
            <X size={14} />
          </button>
        </li>
      ))}
    </ul>
  );
}

/** Switches the lasso on and off. */
export function DrawButton({ subject, text }: { subject: Drawing; text: string }): ReactNode {
  const isOn = useWorkbench((state) => state.drawing === subject);
  return (
    <>
      <button
        type="button"
        className="button plain"
        aria-pressed={isOn}
        onClick={() => useWorkbench.setState({ drawing: isOn ? null : subject, showBefore: false })}
      >
        <Lasso size={15} />
        <span className="clipped">{text}</span>
      </button>
      {isOn && (
        <p className="prompt wrapped" role="status">
          Drag a loop in the viewport. The right button turns the view; Escape ends.
        </p>
      )}
    </>
  );
}

/** What surface matching leaves out of one scan. */
export function Exclusions({ scan, text }: { scan: ScanRecord; text: string }): ReactNode {
  return (
    <>
      <DrawButton subject={scan.id} text={text} />
      <RegionList
        noun="Region"
        label={`Regions excluded from ${scan.name}`}
        regions={scan.excluded}
        onRemove={(region) =>
          editExclusions('Remove region', scan.id, (regions) => regions.filter((other) => other !== region))
        }
      />
    </>
  );
}
