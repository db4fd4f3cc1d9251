import { AlmanacError } from "../../base/errors/almanac-error";

/** Both ends are included, as in HTTP. */
export interface ByteRange {
  start: number;
  end: number;
}

export interface StoredObject {
  key: string;
  size: number;
  modifiedAt: Date;
}

export type Bytes = Uint8Array | AsyncIterable<Uint8Array>;

/** Where uploads are kept. A key is a path such as `originals/3f9a`. */
export interface Storage {
  /** All or nothing: until it returns, and if it throws, the key holds what it held before. */
  put(key: string, bytes: Bytes): Promise<void>;
  /** `undefined` if there is no such key. The caller reads the body to its end, or cancels it. */
  get(key: string, range?: ByteRange): Promise<{ body: ReadableStream<Uint8Array>; length: number } | undefined>;
  /** A key that is not there is no error. */
  delete(key: string): Promise<void>;
  /** The objects whose keys begin so, in no particular order. */
  list(prefix?: string): AsyncIterable<StoredObject>;
}

/** No segment begins with a dot, so a key from a backup cannot lead out of the storage. */
export function checkKey(key: string): string {
  if (/^[\w-][\w.-]*(\/[\w-][\w.-]*)*$/.test(key)) return key;
  throw new AlmanacError("invalid", `"${key}" cannot be the key of a stored file.`);
}

export const chunksOf = (bytes: Bytes): Iterable<Uint8Array> | AsyncIterable<Uint8Array> =>
  bytes instanceof Uint8Array ? [bytes] : bytes;
