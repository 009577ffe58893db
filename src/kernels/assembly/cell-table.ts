import { create, List } from './memory';

/** Numbers the cells of a sparse grid 0, 1, 2... in the order they are first met. A cell is three whole lanes. */
@unmanaged
export class CellTable {
  count!: i32;
  /** Open addressing. A slot is a cell with its number plus one in the last lane; 0 there marks it free. */
  slots!: List<v128>;
  /** The slots are two to the power of 32 less this. */
  shift!: i32;

  static create(expectedCells: i32): CellTable {
    const table = create<CellTable>();
    table.count = 0;
    table.shift = clz(max(1024, expectedCells + expectedCells / 2) - 1);
    table.slots = List.zeroed<v128>(table.capacity);
    return table;
  }

  @inline
  get capacity(): i32 {
    return 1 << (32 - this.shift);
  }

  /** The cell's number, which is new if it has not been met before. */
  @inline
  add(cell: v128): i32 {
    const slot = this.slotOf(cell);
    const known = i32x4.extract_lane(this.slots[slot], 3);
    if (known > 0) return known - 1;
    this.slots[slot] = i32x4.replace_lane(cell, 3, ++this.count);
    if (4 * this.count > 3 * this.capacity) this.grow();
    return this.count - 1;
  }

  /** The cell's number, or -1 if it has not been met. */
  @inline
  find(cell: v128): i32 {
    return i32x4.extract_lane(this.slots[this.slotOf(cell)], 3) - 1;
  }

  @inline
  private slotOf(cell: v128): i32 {
    const parts = i32x4.mul(cell, i32x4(0x1e3779b1, 0x45ebca6b, 0x62b2ae35, 0));
    const hash = i32x4.extract_lane(parts, 0) + i32x4.extract_lane(parts, 1) + i32x4.extract_lane(parts, 2);
    const ownOrFree = i32x4.replace_lane(cell, 3, 0);
    let slot = ((hash ^ (hash >>> 15)) * 0x2c1b3c6d) >>> this.shift;
    // The three coordinates agree, or the number is 0.
    while (i32x4.bitmask(i32x4.eq(this.slots[slot], ownOrFree)) < 0b0111)
      slot = (slot + 1) & (this.capacity - 1);
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const oldCapacity = this.capacity;
    this.shift--;
    this.slots = List.zeroed<v128>(this.capacity);
    for (let slot = 0; slot < oldCapacity; slot++) {
      if (i32x4.extract_lane(old[slot], 3) > 0) this.slots[this.slotOf(old[slot])] = old[slot];
    }
  }
}

/** The cell that holds a point, given in units of the cell's side. */
export function cellOf(point: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.floor(point));
}
