import { InputError } from '../../cloud/input-error.ts';
import type { Mark } from '../../cloud/whole-scan.ts';
import { CHUNK_BYTES, joinBytes, readExactly } from '../byte-source.ts';
import { LIMITS } from '../limits.ts';
import { quoted, type Reading } from '../reading.ts';
import { impossibleCount } from '../records.ts';
import { decodeText, detectEncoding, transcoder } from './encoding.ts';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;

/**
 * Walks the lines of a text in any encoding and with any line ends, skipping blank ones.
 * Loop with `while (lines.next() || (await lines.nextAfterRead()))`, which waits only once per chunk.
 */
export class LineReader {
  /** The current line is `bytes` from `start` up to `end`, in UTF-8 or a code page. */
  bytes: Uint8Array = new Uint8Array(0);
  start = 0;
  end = 0;
  /** Counted from 1, as an editor shows it. */
  lineNumber = 0;
  private position = 0;
  private fileOffset = 0;
  /** Of `bytes` in the whole text, once that is in UTF-8 or a code page. */
  private textOffset = 0;
  private isTranscoded = false;
  private scratch?: Uint8Array;
  private transcode?: (chunk: Uint8Array) => Uint8Array;

  constructor(private readonly reading: Reading) {}

  /** Moves to the next line if it is already in memory. */
  next(): boolean {
    const { bytes } = this;
    const atEnd = this.fileOffset >= this.reading.source.size;
    while (this.position < bytes.length) {
      let start = this.position;
      while (start < bytes.length && bytes[start] <= SPACE && !endsLine(bytes[start])) start++;
      let end = start;
      while (end < bytes.length && !endsLine(bytes[end])) end++;
      // One more byte must be in hand to tell a lone CR from CR LF.
      if (end + 1 >= bytes.length && !atEnd) return false;
      this.start = this.position;
      this.end = end;
      this.position = end + (bytes[end] === CARRIAGE_RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
      this.lineNumber++;
      if (end > start) return true;
    }
    return false;
  }

  /** Reads on until there is another line. False at the end of the file. */
  async nextAfterRead(): Promise<boolean> {
    while (await this.readOn()) if (this.next()) return true;
    return false;
  }

  /** Where the next line begins. */
  get mark(): Mark {
    return [this.textOffset + this.position, this.lineNumber];
  }

  /** Goes on to a mark, if one is given. Text that has to be transcoded is read up to there. */
  async seek(mark: Mark | undefined): Promise<void> {
    if (!mark) return;
    const [offset, lineNumber] = mark;
    while (offset > this.textOffset + this.bytes.length) {
      const gap = this.transcode && !this.isTranscoded ? offset - this.textOffset - this.bytes.length : 0;
      this.fileOffset += gap;
      this.textOffset += gap;
      this.position = this.bytes.length;
      if (!(await this.readOn())) break;
    }
    this.position = offset - this.textOffset;
    this.lineNumber = lineNumber;
  }

  private async readOn(): Promise<boolean> {
    const { source } = this.reading;
    if (this.fileOffset >= source.size) return false;
    const rest = this.bytes.subarray(this.position);
    if (rest.length > LIMITS.lineBytes) {
      throw new InputError(`line ${this.lineNumber + 1} is longer than the limit of 1 MB`);
    }
    if (!this.transcode) {
      const encoding = detectEncoding(await source.read(0, 64));
      this.transcode = transcoder(encoding);
      this.isTranscoded = encoding.name !== 'bytes';
      this.fileOffset = encoding.skip;
    }
    const length = Math.min(CHUNK_BYTES, source.size - this.fileOffset);
    this.scratch ??= new Uint8Array(length);
    this.textOffset += this.bytes.length - rest.length;
    this.bytes = joinBytes([
      rest,
      this.transcode(await readExactly(source, this.fileOffset, length, 'its text', this.scratch)),
    ]);
    this.position = 0;
    this.fileOffset += length;
    this.reading.reached(this.fileOffset);
    return true;
  }

  /** The next line, trimmed. For headers, where speed does not matter. */
  async nextText(): Promise<string | undefined> {
    return this.next() || (await this.nextAfterRead()) ? this.text() : undefined;
  }

  text(): string {
    return decodeText(this.bytes.subarray(this.start, this.end)).trim();
  }

  /** Whether the file ends within the current line. */
  get unfinished(): boolean {
    return this.end === this.bytes.length;
  }

  /** Where binary data after the current line starts in the file. */
  get offsetAfterLine(): number {
    return this.fileOffset - this.bytes.length + this.position;
  }

  /** Refuses at once a count of lines with this many numbers that the file is too small for. */
  checkRoom(count: number, numbers: number): void {
    if (2 * numbers * count > this.reading.source.size) throw impossibleCount(count);
  }

  /** An error about the current line. */
  fault(problem: string): InputError {
    return new InputError(`line ${this.lineNumber} ${problem}: ${quoted(this.text())}`);
  }
}

function endsLine(byte: number): boolean {
  return byte <= CARRIAGE_RETURN && (byte === LINE_FEED || byte === CARRIAGE_RETURN);
}
