// One tab at a time may change a kept project. Web Locks end with their tab, however it dies.

export interface Claim {
  /** Runs work on the project's folder that no other tab's overlaps. Rejects if the claim has been taken. */
  guard<Value>(work: () => Promise<Value>): Promise<Value>;
  /** Resolves when another tab takes the project over. */
  readonly lost: Promise<void>;
  release(): void;
}

const ownerLock = (id: string): string => `tiepoint.owner.${id}`;

/** If another tab has the project: gives null, takes it from there, or waits until the signal aborts. */
export async function claimProject(id: string, how: 'if-free' | 'take' | AbortSignal): Promise<Claim | null> {
  const granted = Promise.withResolvers<boolean>();
  const released = Promise.withResolvers<void>();
  const lost = Promise.withResolvers<void>();
  const options: LockOptions =
    typeof how === 'object' ? { signal: how } : { steal: how === 'take', ifAvailable: how === 'if-free' };
  navigator.locks
    .request(ownerLock(id), options, (lock) => {
      granted.resolve(lock !== null);
      return lock && released.promise;
    })
    .catch(() => {
      granted.resolve(false);
      lost.resolve();
    });
  if (!(await granted.promise)) return null;

  const folderLock = `tiepoint.folder.${id}`;
  const guard: Claim['guard'] = async (work) =>
    navigator.locks.request(folderLock, async () => {
      // News of a takeover may still be on its way, so ask who holds what.
      const { held = [] } = await navigator.locks.query();
      const holder = (lock: string): string | undefined => held.find(({ name }) => name === lock)?.clientId;
      if (holder(ownerLock(id)) !== holder(folderLock)) throw new DOMException('Taken over', 'AbortError');
      return work();
    });
  return { guard, lost: lost.promise, release: released.resolve };
}

export async function isClaimed(id: string): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  return held.some(({ name }) => name === ownerLock(id));
}
