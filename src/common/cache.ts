// The one cache. It holds the results of tasks, which `runTasks` alone puts in and takes out.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DefaultSerializer, Deserializer, type Serializer } from 'node:v8';
import { crc32 } from 'node:zlib';
import { quietly } from './errors.js';
import manifest from '../../package.json' with { type: 'json' };

const KEPT_DAYS = 30;
const MOST_BYTES = 4e9;
const ENTRY_NAME = /^[0-9a-f]{64}\.pencon$/;

const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** The SHA-256 of plain data. It tells apart what JSON alone would not, such as NaN and Infinity. */
export function digestOfValue(value: unknown): string {
  const spelt = (_: string, part: unknown): unknown => {
    if (ArrayBuffer.isView(part)) return { [part.constructor.name]: sha256(bytesOf(part)) };
    if (part instanceof Map || part instanceof Set) return { entries: [...part] };
    return typeof part === 'number' && !Number.isFinite(part) ? { number: String(part) } : part;
  };
  return sha256(JSON.stringify([value], spelt));
}

/** A digest of all that decides a result besides its task: pencon's code and data, its libraries and the engine. */
function digestOfBuild(): string {
  const here = fileURLToPath(import.meta.url);
  // A copy of pencon that has been bundled is all in this one file.
  const folders = /common[\\/]cache\.[jt]s$/.test(here) ? ['src', 'data'] : [];
  const own = folders.flatMap((name) => {
    const folder = join(here, '../../..', name);
    return (fs.readdirSync(folder, { recursive: true }) as string[]).sort().map((file) => join(folder, file));
  });
  const libraries = Object.keys(manifest.dependencies).flatMap((name) => {
    const places = createRequire(here).resolve.paths(name) ?? [];
    return places.map((place) => join(place, name, 'package.json')).find(fs.existsSync) ?? [];
  });
  const files = [here, ...own.filter((path) => /(?<!\.d)\.(js|ts|json)$/.test(path)), ...libraries];
  return digestOfValue([process.versions.v8, manifest.version, files.map((path) => fs.readFileSync(path))]);
}

let buildDigest: string | undefined;

/** The kinds of typed array that an entry can hold. */
const ARRAYS = [Float64Array, Uint32Array, Int32Array, Uint8Array];

/**
 * An entry is the length and checksum of an outline, the outline, and then the bytes of each typed array, so that long
 * columns are never copied on their way. The outline is V8's serialization, with each array's kind, length and checksum
 * in its place. The entry's name is part of the first checksum, so it cannot pass for another.
 */
function writeEntry(file: number, name: string, value: unknown): void {
  const arrays: Uint8Array[] = [];
  const writer: Serializer = Object.assign(new DefaultSerializer(), {
    _writeHostObject(array: NodeJS.TypedArray) {
      arrays.push(bytesOf(array));
      const kind = ARRAYS.findIndex((one) => array instanceof one);
      for (const number of [kind, array.length, crc32(bytesOf(array))]) writer.writeUint32(number);
    },
  });
  writer.writeHeader();
  writer.writeValue(value);
  const outline = writer.releaseBuffer();
  const header = Uint32Array.of(outline.length, crc32(outline, crc32(name)));
  for (const piece of [header, outline, ...arrays]) fs.writeFileSync(file, piece);
}

/** Reads an entry back. It throws if the file is cut short or damaged. */
function readEntry(file: number, name: string): unknown {
  const filled = <T extends NodeJS.TypedArray>(array: T, checksum?: number, seed = 0): T => {
    const isWhole = fs.readSync(file, array) === array.byteLength;
    if (!isWhole || (checksum !== undefined && crc32(array, seed) !== checksum)) throw new Error('Damaged entry');
    return array;
  };
  const [length, checksum] = filled(new Uint32Array(2));
  const outline = filled(Buffer.allocUnsafe(Math.min(length, fs.fstatSync(file).size)), checksum, crc32(name));
  const reader: Deserializer = Object.assign(new Deserializer(outline), {
    _readHostObject: () => filled(new ARRAYS[reader.readUint32()](reader.readUint32()), reader.readUint32()),
  });
  reader.readHeader();
  return reader.readValue();
}

/**
 * Plain data kept between runs, under a key that is plain data too. Only the build that wrote a value can read it.
 * The cache only ever saves time, so whatever goes wrong with it is passed over.
 */
export class Cache {
  constructor(
    private readonly folder: string,
    private readonly mostBytes = MOST_BYTES,
  ) {}

  private withEntry<T>(key: unknown, flags: 'r' | 'w', use: (file: number, name: string) => T): T | undefined {
    return quietly(() => {
      const name = digestOfValue([(buildDigest ??= digestOfBuild()), key]);
      const file = fs.openSync(join(this.folder, `${name}.pencon`), flags);
      try {
        quietly(() => fs.futimesSync(file, new Date(), new Date()));
        return use(file, name);
      } finally {
        fs.closeSync(file);
      }
    });
  }

  get(key: unknown): unknown {
    return this.withEntry(key, 'r', readEntry);
  }

  /** An entry is written in place. One that is left unfinished fails its checksums, and is written again. */
  set(key: unknown, value: unknown): void {
    quietly(() => fs.mkdirSync(this.folder, { recursive: true }));
    this.withEntry(key, 'w', (file, name) => writeEntry(file, name, value));
  }

  /** Removes the entries that have not been used for a month, and the least recently used of the rest if over size. */
  prune(): void {
    const names = (quietly(() => fs.readdirSync(this.folder)) ?? []).filter((name) => ENTRY_NAME.test(name));
    const paths = names.map((name) => join(this.folder, name));
    const entries = paths.flatMap((path) => quietly(() => ({ ...fs.statSync(path), path })) ?? []);
    let bytes = 0;
    for (const { path, size, mtimeMs } of entries.sort((a, b) => b.mtimeMs - a.mtimeMs)) {
      if (bytes + size > this.mostBytes || Date.now() - mtimeMs > KEPT_DAYS * 86_400_000)
        quietly(() => fs.rmSync(path));
      else bytes += size;
    }
  }
}

/** The cache that a command's options ask for, if any. */
export function cacheFor({ cache = true, cacheDir }: { cache?: boolean; cacheDir?: string }): Cache | undefined {
  if (!cache) return undefined;
  const { PENCON_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return new Cache(
    cacheDir ?? (PENCON_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'pencon')),
  );
}
