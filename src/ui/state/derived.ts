// Values worked out from scans, such as display clouds. Each is computed once and kept while its scans last.
import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import type { Project, ScanRecord } from '../../project/project.ts';
import { isCancellation, reportFailure } from './notices.ts';

interface Entry<Value> {
  /** The versions of the scans that it was made from. */
  readonly versions: readonly string[];
  readonly promise: Promise<Value>;
  value?: Value;
  hasFailed?: boolean;
}

/** Counts the values that have arrived, so that components can look again. */
export const useArrivals = create<number>(() => 0);

const caches: Derived<unknown>[] = [];

export class Derived<Value> {
  private readonly entries = new Map<string, Entry<Value>>();

  constructor(
    /** As in "Finding lines". */
    readonly label: string,
    /** Changes whenever anything changes that the value depends on. */
    private readonly versionOf: (project: Project, scan: ScanRecord) => string,
    private readonly compute: (project: Project, ...scans: ScanRecord[]) => Promise<Value>,
  ) {
    caches.push(this);
  }

  keyOf(project: Project, ...scans: ScanRecord[]): string {
    return scans.map((scan) => this.versionOf(project, scan)).join('\n');
  }

  load(project: Project, ...scans: ScanRecord[]): Promise<Value> {
    const key = this.keyOf(project, ...scans);
    const known = this.entries.get(key);
    if (known) return known.promise;
    const entry: Entry<Value> = { versions: key.split('\n'), promise: this.compute(project, ...scans) };
    this.entries.set(key, entry);
    entry.promise.then(
      (value) => {
        entry.value = value;
        useArrivals.setState((count) => count + 1);
      },
      (error) => {
        // A scan that cannot be used would fail again, but cancelled work may be asked for anew.
        if (isCancellation(error) && this.entries.get(key) === entry) this.entries.delete(key);
        entry.hasFailed = true;
        reportFailure(this.label, error);
      },
    );
    return entry.promise;
  }

  peek(project: Project, ...scans: ScanRecord[]): Value | undefined {
    return this.entries.get(this.keyOf(project, ...scans))?.value;
  }

  hasFailed(project: Project, ...scans: ScanRecord[]): boolean {
    return this.entries.get(this.keyOf(project, ...scans))?.hasFailed ?? false;
  }

  /** Puts a value in place of the one that was computed. */
  replace(value: Value, project: Project, ...scans: ScanRecord[]): void {
    const key = this.keyOf(project, ...scans);
    this.entries.set(key, { versions: key.split('\n'), promise: Promise.resolve(value), value });
    useArrivals.setState((count) => count + 1);
  }

  forget(project: Project, ...scans: ScanRecord[]): void {
    this.entries.delete(this.keyOf(project, ...scans));
  }

  keepOnly(project: Project): void {
    const live = new Set(project.scans.map((scan) => this.versionOf(project, scan)));
    for (const [key, { versions }] of this.entries) {
      if (!versions.every((version) => live.has(version))) this.entries.delete(key);
    }
  }
}

/** Frees whatever the project has no more use for. */
export function pruneDerived(project: Project): void {
  for (const cache of caches) cache.keepOnly(project);
}

/** Asks for one value for each list of scans, and gives those that have arrived. */
export function useDerived<Value>(
  derived: Derived<Value>,
  project: Project,
  inputs: readonly (readonly ScanRecord[])[],
): (Value | undefined)[] {
  useArrivals();
  const wanted = inputs.map((scans) => derived.keyOf(project, ...scans)).join('\n');
  const request = useEffectEvent(() => {
    for (const scans of inputs) void derived.load(project, ...scans);
  });
  useEffect(() => {
    if (wanted !== '') request();
  }, [wanted]);
  return inputs.map((scans) => derived.peek(project, ...scans));
}
