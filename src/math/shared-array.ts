interface TypedArrayKind<Kind> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike): Kind;
}

/**
 * A zeroed typed array that workers share without copying. On a page served without the isolation
 * headers there is no shared memory; the array is then an ordinary one, copied with each message.
 */
export function sharedArray<Kind>(kind: TypedArrayKind<Kind>, length: number): Kind {
  const bytes = length * kind.BYTES_PER_ELEMENT;
  return new kind(
    typeof SharedArrayBuffer === 'undefined' ? new ArrayBuffer(bytes) : new SharedArrayBuffer(bytes),
  );
}

export function sharedCopy<Kind extends { set(values: ArrayLike<number>): void }>(
  kind: TypedArrayKind<Kind>,
  values: ArrayLike<number>,
): Kind {
  const copy = sharedArray(kind, values.length);
  copy.set(values);
  return copy;
}
