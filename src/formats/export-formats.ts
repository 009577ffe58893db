export type ExportFormatId = 'e57' | 'las' | 'ptx' | 'ply' | 'xyz';

export interface ExportFormat {
  /** Also the file's extension. */
  readonly id: ExportFormatId;
  readonly label: string;
  readonly description: string;
  /** Whether scans stay apart in one file, each with its grid and pose, instead of becoming one cloud. */
  readonly keepsScans: boolean;
}

export const EXPORT_FORMATS: readonly ExportFormat[] = [
  {
    id: 'e57',
    label: 'E57',
    description: 'Each scan with its grid and pose, for survey software',
    keepsScans: true,
  },
  {
    id: 'las',
    label: 'LAS 1.4',
    description: 'One cloud, for GIS and CAD',
    keepsScans: false,
  },
  {
    id: 'ptx',
    label: 'PTX',
    description: 'Each scan with its grid and pose, as text',
    keepsScans: true,
  },
  {
    id: 'ply',
    label: 'PLY',
    description: 'One cloud, for CloudCompare, MeshLab and Open3D',
    keepsScans: false,
  },
  {
    id: 'xyz',
    label: 'XYZ',
    description: 'One cloud as text, a point to a line',
    keepsScans: false,
  },
];
