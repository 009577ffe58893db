/** A reader may go back this far, to the start of a page or packet, and still count as reading in order. */
const OVERLAP_BYTES = 2 ** 17;

/** Longer reads, and the short ones of headers, are not worth a stream. */
const STREAMED_BYTES = { least: 2 ** 16, most: 2 ** 20 + 2 ** 14 };

/** An abandoned stream keeps its file open until it has been read, so none goes further than this. */
const SPAN_BYTES = 2 ** 25;

const PATIENCE_MILLISECONDS = 5000;

/**
 * Reads a Blob. While it is read in order, one stream fills the same buffer again and again: in Chromium that
 * takes a seventh of the time of asking for each piece, which comes in fresh memory from another process.
 */
export class BlobWindow {
  private stream?: ReadableStreamBYOBReader;
  private buffer = new ArrayBuffer(0);
  /** The buffer holds the Blob's bytes from `start` up to `end`, where the stream stands. */
  private start = 0;
  private end = 0;
  private spanEnd = 0;
  private lastEnd = Number.NaN;
  private isBusy = false;

  constructor(private readonly blob: Blob) {}

  async read(offset: number, length: number, scratch?: Uint8Array): Promise<Uint8Array> {
    const end = Math.min(this.blob.size, offset + length);
    const isInOrder = offset <= this.lastEnd && offset >= this.lastEnd - OVERLAP_BYTES;
    const isWorthIt = end - offset >= STREAMED_BYTES.least && end - offset <= STREAMED_BYTES.most;
    this.lastEnd = end;
    if (isInOrder && isWorthIt && !this.isBusy) {
      this.isBusy = true;
      // After a stream has failed the window stays busy for good, and each piece is asked for.
      const bytes = await this.inTime(this.streamed(offset, end));
      this.isBusy = !bytes;
      if (bytes && !(scratch && scratch.length >= bytes.length)) return bytes.slice();
      if (bytes && scratch) {
        scratch.set(bytes);
        return scratch.subarray(0, bytes.length);
      }
    }
    return new Uint8Array(await this.blob.slice(offset, end).arrayBuffer());
  }

  /** The timer also keeps the stream reachable. Without one, a long reading in Chromium was seen never to end. */
  private inTime(reading: Promise<Uint8Array>): Promise<Uint8Array | undefined> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        this.endStream();
        resolve(undefined);
      }, PATIENCE_MILLISECONDS);
      void reading.then(resolve, () => resolve(undefined)).then(() => clearTimeout(timer));
    });
  }

  private endStream(): void {
    this.stream?.cancel().catch(() => {});
    this.stream = undefined;
  }

  private async streamed(offset: number, end: number): Promise<Uint8Array> {
    if (this.buffer.byteLength === 0) this.buffer = new ArrayBuffer(STREAMED_BYTES.most);
    if (offset < this.start || offset > this.end) {
      this.endStream();
      [this.start, this.end] = [offset, offset];
    }
    new Uint8Array(this.buffer).copyWithin(0, offset - this.start, this.end - this.start);
    this.start = offset;
    while (this.end < end) {
      if (!this.stream) {
        this.spanEnd = this.end + SPAN_BYTES;
        this.stream = this.blob.slice(this.end, this.spanEnd).stream().getReader({ mode: 'byob' });
      }
      const { value, done } = await this.stream.read(
        new Uint8Array(this.buffer, this.end - offset, end - this.end),
      );
      if (done) throw new Error('The stream ended early.');
      this.buffer = value.buffer;
      this.end += value.length;
      if (this.end === this.spanEnd) this.endStream();
    }
    return new Uint8Array(this.buffer, 0, end - offset);
  }
}
