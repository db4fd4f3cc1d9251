import { pino } from "pino";

const create = () =>
  pino(
    {
      customLevels: { request: 25 },
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describe },
    },
    process.stderr,
  );

/** A failed query's own message holds its parameters, which may be anyone's text. Its cause says what went wrong. */
function describe(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const shown = "query" in error && error.cause instanceof Error ? error.cause : error;
  return { message: shown.message, code: "code" in shown ? shown.code : undefined, stack: shown.stack };
}

/** JSON lines on standard error. Next has its own copy of this module, and both log at one level. */
export const log = ((globalThis as { almanacLog?: ReturnType<typeof create> }).almanacLog ??= create());
