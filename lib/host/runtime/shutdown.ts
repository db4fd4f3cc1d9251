import { constants } from "node:os";

type Step = () => Promise<unknown>;

/** Undoes what a process has started, last first, however the process comes to end. */
export class Shutdown {
  private readonly steps: Step[] = [];
  private running: Promise<void> | undefined;

  /** Registers the undoing before the start has finished, so that a signal in between leaves nothing behind. */
  manage<Started>(starting: Promise<Started>, undo: (started: Started) => Promise<unknown>): Promise<Started> {
    this.add(() => starting.then(undo, () => {}));
    return starting;
  }

  add(step: Step): void {
    this.steps.push(step);
  }

  get hasBegun(): boolean {
    return this.running !== undefined;
  }

  run(): Promise<void> {
    this.running ??= (async () => {
      for (let step = this.steps.pop(); step; step = this.steps.pop()) {
        await step().catch((error: Error) => console.error(`almanac: ${error.message}`));
      }
    })();
    return this.running;
  }

  /** A server that is told to stop has succeeded; a command that is interrupted has not. */
  onSignals(isSuccess: () => boolean): void {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      const status = (): number => (isSuccess() ? 0 : 128 + constants.signals[signal]);
      process.on(signal, () => void this.run().then(() => process.exit(status())));
    }
  }
}
