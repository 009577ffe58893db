import type { Matrix3 } from '../math/rotation.ts';
import { sharedArray } from '../math/shared-array.ts';
import { type Vector3, ZERO } from '../math/vector.ts';
import compiled from './compiled.js';
import type { Address, Kernels } from './exports.ts';

type Numbers = Float32Array | Uint32Array | Int32Array | Uint8Array;

interface NumbersKind<Kind> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset?: number, length?: number): Kind;
}

/** Past this many bytes, all that was kept is dropped. It holds the two scans of a pair with room to spare. */
const KEPT_BYTES = 48 * 2 ** 20;
/** Long arrays pass through in slices, which stay in the cache and let the engine swap in optimised code. */
export const POINTS_PER_SLICE = 16_384;

/**
 * This thread's kernels and their memory. They see nothing outside it, so arrays are copied in: with `put` for one
 * piece of work, or with `keep` while there is room and the thread stays busy. An address is good until the next
 * `beginWork` or `await`.
 */
export class Machine {
  readonly kernels: Kernels;
  private readonly kept = new WeakMap<object, { address: Address; era: number; place: unknown }>();
  private era = 0;
  private keptEnd = 0;
  /** What was needed again after the last drop. Room is made for it, lest it be dropped over and over. */
  private keptAgain = 0;
  private words: Uint32Array = new Uint32Array(0);
  private floats: Float32Array = new Float32Array(0);

  constructor() {
    const text = atob(compiled);
    const bytes = new Uint8Array(text.length);
    for (let index = 0; index < bytes.length; index++) bytes[index] = text.charCodeAt(index);
    this.kernels = new WebAssembly.Instance(new WebAssembly.Module(bytes), { memory: { runOutOfMemory } })
      .exports as unknown as Kernels;
  }

  clear(): void {
    if (this.keptEnd > KEPT_BYTES + 2 * this.keptAgain) this.dropKept();
    this.kernels.releaseFrom(this.keptEnd);
  }

  private dropKept(): void {
    this.era++;
    this.keptEnd = 0;
    this.keptAgain = 0;
  }

  reserve(bytes: number): Address {
    return this.kernels.reserve(bytes) >>> 0;
  }

  put(values: Numbers): Address {
    const address = this.reserve(values.byteLength);
    this.view(Uint8Array, address, values.byteLength).set(
      new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    );
    return address;
  }

  putFloats(values: readonly number[]): Address {
    const address = this.reserve(4 * values.length);
    this.allFloats().set(values, address / 4);
    return address;
  }

  putTransform([first, second, third]: Matrix3, shift: Vector3 = ZERO): Address {
    const address = this.reserve(64);
    const floats = this.allFloats().fill(0, address / 4, address / 4 + 16);
    for (let axis = 0; axis < 3; axis++) {
      const column = address / 4 + 4 * axis;
      floats[column] = first[axis];
      floats[column + 1] = second[axis];
      floats[column + 2] = third[axis];
      floats[address / 4 + 12 + axis] = shift[axis];
    }
    return address;
  }

  /** The address of what `place` makes of something that never changes. */
  keepAs<Key extends object>(key: Key, place: (machine: Machine, key: Key) => Address): Address {
    const known = this.kept.get(key);
    if (known?.era === this.era && known.place === place) return known.address;
    // The next job brings arrays of its own, and finds it quicker to reuse this memory than to touch more.
    if (this.keptEnd === 0) queueMicrotask(() => this.dropKept());
    const start = this.reserve(0);
    const address = place(this, key);
    this.keptEnd = this.reserve(0);
    if (known) this.keptAgain += this.keptEnd - start;
    this.kept.set(key, { address, era: this.era, place });
    return address;
  }

  /** The address of an array that never changes. */
  keep(values: Numbers): Address {
    return this.keepAs(values, putArray);
  }

  /** Gives `work` a flat array of x, y, z triples in turns. `first` is the index of the slice's first point. */
  inSlices(points: Float32Array, work: (slice: Address, count: number, first: number) => void): void {
    const address = this.reserve(12 * POINTS_PER_SLICE);
    for (let first = 0; first < points.length / 3; first += POINTS_PER_SLICE) {
      const slice = points.subarray(3 * first, 3 * (first + POINTS_PER_SLICE));
      this.allFloats().set(slice, address / 4);
      work(address, slice.length / 3, first);
    }
  }

  /** Good until the next call of a kernel, which may move the memory. */
  view<Kind>(kind: NumbersKind<Kind>, address: Address, length: number): Kind {
    return new kind(this.kernels.memory.buffer, address >>> 0, length);
  }

  /** A copy on shared memory. */
  take<Kind extends Numbers>(kind: NumbersKind<Kind>, address: Address, length: number): Kind {
    const copy = sharedArray(kind, length);
    copy.set(this.view(kind, address, length));
    return copy;
  }

  /** The whole memory, for reading a few numbers without making a view. Good as long as a view is. */
  allFloats(): Float32Array {
    if (this.floats.length === 0) this.floats = new Float32Array(this.kernels.memory.buffer);
    return this.floats;
  }

  allWords(): Uint32Array {
    if (this.words.length === 0) this.words = new Uint32Array(this.kernels.memory.buffer);
    return this.words;
  }
}

function runOutOfMemory(): never {
  throw new RangeError('Out of memory');
}

function putArray(machine: Machine, values: Numbers): Address {
  return machine.put(values);
}

let machine: Machine | undefined;

/** The machine, cleared of the last piece of work. One piece must end before the next begins. */
export function beginWork(): Machine {
  machine ??= new Machine();
  machine.clear();
  return machine;
}
