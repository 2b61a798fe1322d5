// The frame and block formats are those of github.com/lz4/lz4, doc/lz4_Frame_format.md and doc/lz4_Block_format.md.
const MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_SIZE = 0x08;
const HAS_DICTIONARY = 0x01;
const IS_STORED = 0x80000000;
const SHORTEST_MATCH = 4;

const damaged = (): Error => new Error('its LZ4 data is damaged');

/**
 * Expands one block into `output` from `written` on, and returns the new end. A match may reach into earlier blocks.
 */
function expandBlock(block: Uint8Array, output: Uint8Array, written: number): number {
  let at = 0;
  /** A length of 15 goes on in the following bytes, up to the first that is not 255. */
  const lengthFrom = (length: number): number => {
    for (let isLonger = length === 15; isLonger; isLonger = block[at++] === 255) length += block[at];
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    const literals = lengthFrom(token >> 4);
    if (!(at + literals <= block.length && written + literals <= output.length)) throw damaged();
    for (const end = at + literals; at < end;) output[written++] = block[at++];
    if (at === block.length) break;

    const distance = block[at++] | (block[at++] << 8);
    const end = written + lengthFrom(token & 15) + SHORTEST_MATCH;
    if (!(distance > 0 && distance <= written && end <= output.length)) throw damaged();
    // A match may overlap what it writes, which is how a run is stored, so it is copied byte by byte.
    for (; written < end; written++) output[written] = output[written - distance];
  }
  return written;
}

/** Expands a bare LZ4 block of a known size, as Parquet stores one. */
export function expandLz4Block(block: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  if (expandBlock(block, output, 0) !== size) throw damaged();
  return output;
}

/** Expands an LZ4 frame of a known size. pyarrow and R's arrow compress Feather files this way by default. */
export function expandLz4Frame(frame: Uint8Array, size: number): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  if (view.getUint32(0, true) !== MAGIC) throw damaged();
  const flags = frame[4];
  const output = new Uint8Array(size);
  let written = 0;
  let at = 7 + (flags & HAS_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY ? 4 : 0);
  for (let word; (word = view.getUint32(at, true)) !== 0;) {
    const length = word & ~IS_STORED;
    const block = frame.subarray(at + 4, at + 4 + length);
    if (word & IS_STORED) {
      output.set(block, written);
      written += block.length;
    } else written = expandBlock(block, output, written);
    at += 4 + length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  if (written !== size) throw damaged();
  return output;
}
