// The kernels have no garbage collector. Memory is handed out from the bottom up, and the caller takes it back.

const PAGE: u64 = 65536;
/** Vector loads may read this far past the end of an array. */
const OVERREACH: u64 = 256;

/** In pages. Each growth may set off the engine's garbage collector, while untouched pages cost nothing. */
const LEAST_GROWTH: i32 = 1024;

/** The caller throws. */
declare function runOutOfMemory(): void;

let top: usize = 0;

/** The address of so many bytes, with whatever was left in them. */
export function reserve(bytes: usize): usize {
  const address = (max(top, __heap_base) + 15) & ~15;
  const lacking = i32((u64(address) + u64(bytes) + OVERREACH) / PAGE) + 1 - memory.size();
  if (lacking > 0 && memory.grow(max(lacking, LEAST_GROWTH)) < 0) runOutOfMemory();
  top = address + bytes;
  return address;
}

export function releaseFrom(address: usize): void {
  top = address;
}

export function create<Kind>(): Kind {
  return changetype<Kind>(reserve(offsetof<Kind>()));
}

/** Values one after another from some address. Nothing knows or checks how many. */
@unmanaged
export class List<Value> {
  [key: number]: Value;

  @inline
  static reserve<Value>(length: i32): List<Value> {
    return changetype<List<Value>>(reserve(usize(length) * sizeof<Value>()));
  }

  @inline
  static zeroed<Value>(length: i32): List<Value> {
    const list = List.reserve<Value>(length);
    memory.fill(list.addressOf(0), 0, usize(length) * sizeof<Value>());
    return list;
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + usize(index) * sizeof<Value>();
  }

  @inline
  @operator('[]')
  read(index: i32): Value {
    return load<Value>(this.addressOf(index));
  }

  @inline
  @operator('[]=')
  write(index: i32, value: Value): void {
    store<Value>(this.addressOf(index), value);
  }

  /** The sixteen bytes that begin at an entry. */
  @inline
  vectorFrom(index: i32): v128 {
    return v128.load(this.addressOf(index));
  }

  @inline
  setVectorFrom(index: i32, values: v128): void {
    v128.store(this.addressOf(index), values);
  }
}
