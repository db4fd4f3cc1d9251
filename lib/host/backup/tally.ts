import { createHash } from "node:crypto";
import { type Bytes, chunksOf } from "../../store/storage/storage";

/** The size and checksum of what passes through. */
export class Tally {
  private readonly hash = createHash("sha256");
  private bytes = 0;

  add(chunk: Uint8Array): this {
    this.hash.update(chunk);
    this.bytes += chunk.length;
    return this;
  }

  async *through(bytes: Bytes): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunksOf(bytes)) {
      this.add(chunk);
      yield chunk;
    }
  }

  end(): { bytes: number; sha256: string } {
    return { bytes: this.bytes, sha256: this.hash.digest("hex") };
  }
}
