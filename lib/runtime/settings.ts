import { resolve } from "node:path";
import { z } from "zod";
import { AlmanacError } from "../errors/almanac-error";

export interface Settings {
  port: number;
  host: string;
  /** Where people reach the site. */
  url: string;
  /** Unset for the embedded database. */
  databaseUrl: string | undefined;
  dataDir: string;
  demo: boolean;
  secret: string | undefined;
}

const PORT = "must be a number from 1 to 65535";

const environmentSchema = z.object({
  PORT: z.coerce.number(PORT).int(PORT).min(1, PORT).max(65_535, PORT).default(3000),
  ALMANAC_HOST: z.string().default("127.0.0.1"),
  ALMANAC_URL: z.url({ protocol: /^https?$/, error: "must be an address such as https://example.com" }).optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, "must look like postgres://user:password@host:5432/database")
    .optional(),
  ALMANAC_DATA_DIR: z.string().default(".almanac"),
  ALMANAC_DEMO: z.stringbool("must be 1 or 0").optional(),
  ALMANAC_SECRET: z.string().min(32, "must have at least 32 characters").optional(),
});

function localUrl(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}`;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

/** A variable that is set but empty counts as unset. */
export function readSettings(root: string, environment: Partial<Record<string, string>>): Settings {
  const result = environmentSchema.safeParse(
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
  );
  if (!result.success) {
    const problems = result.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`);
    throw new AlmanacError("misconfigured", problems.join(" "));
  }
  const { PORT: port, ALMANAC_HOST: host, ...variables } = result.data;
  return {
    port,
    host,
    url: variables.ALMANAC_URL ? new URL(variables.ALMANAC_URL).origin : localUrl(host, port),
    databaseUrl: variables.DATABASE_URL,
    dataDir: resolve(root, variables.ALMANAC_DATA_DIR),
    demo: variables.ALMANAC_DEMO ?? !variables.DATABASE_URL,
    secret: variables.ALMANAC_SECRET,
  };
}
