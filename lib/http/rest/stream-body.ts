import { log } from "../../base/logging/log";
import { explainError } from "../../store/database/explain-error";

/** What produces a body holds a database connection, so a client that stops reading is not waited for for ever. */
const STALL_MS = 60_000;

type Write = (piece: string | Uint8Array) => Promise<void>;

/**
 * A response body that is produced no faster than the client reads it. Once the client has gone, `write` throws. A
 * failure before the first piece rejects, and so can still be answered with a status; a later one breaks the body off.
 */
export function streamBody(
  signal: AbortSignal,
  produce: (write: Write) => Promise<unknown>,
): Promise<ReadableStream<Uint8Array>> {
  return new Promise((resolve, reject) => {
    let controller: ReadableStreamDefaultController<Uint8Array>;
    let [isGone, hasBegun] = [signal.aborted, false];
    let wake = (): void => {};
    const leave = (): void => ((isGone = true), wake());
    const body = new ReadableStream<Uint8Array>(
      { start: (given) => void (controller = given), pull: () => wake(), cancel: leave },
      { highWaterMark: 4 },
    );
    signal.addEventListener("abort", leave, { once: true });

    const write: Write = async (piece) => {
      if (!isGone && (controller.desiredSize ?? 0) <= 0) {
        const timer = setTimeout(leave, STALL_MS);
        await new Promise<void>((woken) => (wake = woken));
        clearTimeout(timer);
      }
      if (isGone) throw new DOMException("The client has gone.", "AbortError");
      hasBegun = true;
      if (piece.length > 0) controller.enqueue(typeof piece === "string" ? Buffer.from(piece) : piece);
      resolve(body);
    };
    produce(write)
      .then(() => (resolve(body), controller.close()))
      .catch((error: unknown) => {
        if (!hasBegun && !isGone) return reject(error);
        if (!isGone && !explainError(error)) log.error({ err: error }, "A download broke off.");
        resolve(body);
        controller.error(error);
      });
  });
}
