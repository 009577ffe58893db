/** Numbers the cells of a sparse three-dimensional grid 0, 1, 2... in the order they are first met. */
export class CellTable {
  count = 0;
  /** Open addressing. Each slot is a cell's three coordinates and its number plus one; 0 marks it free. */
  private slots: Int32Array;

  constructor(expectedCells = 0) {
    this.slots = new Int32Array(4 * 2 ** Math.ceil(Math.log2(Math.max(1024, 2 * expectedCells))));
  }

  /** The cell's number, which is new if it has not been met before. Coordinates are whole numbers. */
  add(x: number, y: number, z: number): number {
    const { slots } = this;
    const slot = this.slotOf(x | 0, y | 0, z | 0);
    if (slots[slot + 3] > 0) return slots[slot + 3] - 1;
    slots[slot] = x;
    slots[slot + 1] = y;
    slots[slot + 2] = z;
    slots[slot + 3] = ++this.count;
    if (8 * this.count > slots.length) this.grow();
    return this.count - 1;
  }

  /** The cell's number, or -1 if it has not been met. */
  find(x: number, y: number, z: number): number {
    return this.slots[this.slotOf(x | 0, y | 0, z | 0) + 3] - 1;
  }

  private slotOf(x: number, y: number, z: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(x, 0x9e3779b1) + Math.imul(y, 0x85ebca6b) + Math.imul(z, 0xc2b2ae35);
    let slot = ((hash ^ (hash >>> 15)) << 2) & mask;
    while (slots[slot + 3] > 0 && (slots[slot] !== x || slots[slot + 1] !== y || slots[slot + 2] !== z)) {
      slot = (slot + 4) & mask;
    }
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    for (let from = 0; from < old.length; from += 4) {
      if (old[from + 3] === 0) continue;
      const to = this.slotOf(old[from], old[from + 1], old[from + 2]);
      for (let part = 0; part < 4; part++) this.slots[to + part] = old[from + part];
    }
  }
}
