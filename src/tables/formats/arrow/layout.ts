/** Where a field of a FlatBuffers table is, given where the offset to the table is. It is 0 for one that is absent. */
function fieldAt(bytes: Buffer, reference: number, field: number): number {
  const table = reference + bytes.readInt32LE(reference);
  const offsets = table - bytes.readInt32LE(table);
  const slot = 4 + 2 * field;
  const offset = slot < bytes.readUInt16LE(offsets) ? bytes.readUInt16LE(offsets + slot) : 0;
  return offset && table + offset;
}

const [DICTIONARIES, BATCHES] = [2, 3];
const BLOCK_BYTES = 24;

/** Where the footer of an Arrow file keeps the offset of each dictionary or batch of rows. See File.fbs in Arrow. */
function blocksIn(file: Buffer, field: number): number[] {
  const footerEnd = file.length - 10;
  const reference = fieldAt(file, footerEnd - file.readInt32LE(footerEnd), field);
  if (reference === 0) return [];
  const list = reference + file.readInt32LE(reference);
  const length = file.readUInt32LE(list);
  if (list + length * BLOCK_BYTES > file.length) throw new Error('its footer is damaged');
  return Array.from({ length }, (_, i) => list + 4 + i * BLOCK_BYTES);
}

/**
 * A copy of an Arrow file with its dictionaries before its rows, as the library needs them. The format allows them
 * anywhere, and polars writes them last. Such a file is laid down twice, and its rows are taken from the second copy.
 */
export function withDictionariesFirst(file: Buffer): Uint8Array {
  const batches = blocksIn(file, BATCHES);
  const offsetAt = (block: number): bigint => file.readBigInt64LE(block);
  if (batches.length === 0 || blocksIn(file, DICTIONARIES).every((block) => offsetAt(block) < offsetAt(batches[0])))
    return new Uint8Array(file);
  // Buffers must stay aligned.
  const shift = 64 * Math.ceil(file.length / 64);
  const twice = Buffer.alloc(shift + file.length);
  twice.set(file);
  twice.set(file, shift);
  for (const block of batches) twice.writeBigInt64LE(offsetAt(block) + BigInt(shift), shift + block);
  return new Uint8Array(twice.buffer);
}
