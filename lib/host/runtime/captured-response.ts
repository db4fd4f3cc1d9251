import { type OutgoingHttpHeaders, ServerResponse } from "node:http";

/** A response that is written into memory, for a page that is rendered for the cache. */
export class CapturedResponse extends ServerResponse {
  private readonly chunks: Buffer[] = [];
  private hasEnded = false;

  /** Resolves when the page has been written. */
  readonly body = new Promise<Buffer>((resolve, reject) => {
    this.once("finish", () => resolve(Buffer.concat(this.chunks)));
    this.once("close", () => reject(new Error("The page broke off.")));
  });

  constructor(...given: ConstructorParameters<typeof ServerResponse>) {
    super(...given);
    Object.defineProperties(this, {
      writableFinished: { get: () => this.hasEnded },
      writableEnded: { get: () => this.hasEnded },
    });
  }

  override writeHead(status: number, ...rest: unknown[]): this {
    this.statusCode = status;
    const headers = rest.find((part) => typeof part === "object") as OutgoingHttpHeaders | undefined;
    for (const [name, value] of Object.entries(headers ?? {})) if (value !== undefined) this.setHeader(name, value);
    return this;
  }

  override flushHeaders(): void {}

  override write(chunk: unknown, ...rest: unknown[]): boolean {
    if (typeof chunk === "string" || chunk instanceof Uint8Array) this.chunks.push(Buffer.from(chunk));
    for (const callback of [chunk, ...rest]) if (typeof callback === "function") queueMicrotask(callback as () => void);
    return true;
  }

  override end(...given: unknown[]): this {
    if (this.hasEnded) return this;
    // As Node does, for whoever has wrapped it to have the last word on the status.
    this.writeHead(this.statusCode);
    this.write(given[0], ...given.slice(1));
    this.hasEnded = this.finished = true;
    this.emit("finish");
    this.emit("close");
    return this;
  }

  override destroy(): this {
    this.emit("close");
    return this;
  }
}
