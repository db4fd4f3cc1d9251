import { pino } from "pino";
import { safeError, withoutSecrets } from "./redact";

const create = () =>
  pino(
    {
      customLevels: { request: 25 },
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: (error: unknown) => (error instanceof Error ? safeError(error) : error) },
      hooks: { streamWrite: withoutSecrets },
    },
    process.stderr,
  );

/** JSON lines on standard error. Next has its own copy of this module, and both log at one level. */
export const log = ((globalThis as { almanacLog?: ReturnType<typeof create> }).almanacLog ??= create());
