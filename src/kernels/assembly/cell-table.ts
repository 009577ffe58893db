import { create, List } from './memory';

/** Two million cells along each axis are told apart. */
const COORDINATE: i32 = (1 << 21) - 1;

/** Two to the 64th over the golden ratio. */
const MULTIPLIER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** Numbers the cells of a sparse grid 0, 1, 2... in the order they are first met. A cell is three whole lanes. */
@unmanaged
export class CellTable {
  count!: i32;
  /** A power of two. The table grows before it is three quarters full. */
  capacity!: i32;
  /** Open addressing. A slot is a cell's number plus one; 0 marks it free. */
  slots!: List<i32>;
  /** By number. */
  keys!: List<u64>;

  static create(expectedCells: i32): CellTable {
    const table = create<CellTable>();
    table.count = 0;
    table.allocate(1 << (32 - clz(max(1024, 2 * expectedCells) - 1)));
    return table;
  }

  /** The cell's number, which is new if it has not been met before. */
  @inline
  add(cell: v128): i32 {
    const key = keyOf(cell);
    const slot = this.slotOf(key);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.keys[this.count++] = key;
    this.slots[slot] = this.count;
    if (4 * this.count > 3 * this.capacity) this.grow();
    return this.count - 1;
  }

  /** The cell's number, or -1 if it has not been met. */
  @inline
  find(cell: v128): i32 {
    return this.slots[this.slotOf(keyOf(cell))] - 1;
  }

  @inline
  private slotOf(key: u64): i32 {
    const slots = this.slots;
    const mask = this.capacity - 1;
    const mixed = key * MULTIPLIER;
    let slot = i32(((mixed ^ (mixed >>> 29)) * MULTIPLIER) >>> 34) & mask;
    while (slots[slot] > 0 && this.keys[slots[slot] - 1] !== key) slot = (slot + 1) & mask;
    return slot;
  }

  private allocate(capacity: i32): void {
    this.capacity = capacity;
    this.slots = List.zeroed<i32>(capacity);
    this.keys = List.reserve<u64>(capacity);
  }

  private grow(): void {
    const keys = this.keys;
    this.allocate(2 * this.capacity);
    for (let number = 0; number < this.count; number++) {
      this.keys[number] = keys[number];
      this.slots[this.slotOf(keys[number])] = number + 1;
    }
  }
}

function keyOf(cell: v128): u64 {
  const parts = v128.and(cell, i32x4.splat(COORDINATE));
  return (
    u64(i32x4.extract_lane(parts, 0)) |
    (u64(i32x4.extract_lane(parts, 1)) << 21) |
    (u64(i32x4.extract_lane(parts, 2)) << 42)
  );
}

/** The cell that holds a point, given in units of the cell's side. */
export function cellOf(point: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.floor(point));
}
