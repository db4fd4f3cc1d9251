import { resolve } from "node:path";
import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import { type Network, parseNetwork } from "../../base/network/networks";
import type { CacheSettings } from "../../model/cache/entry";
import type { MailSettings } from "../../model/config/settings";
import type { EngineSettings } from "../../model/plugins/translation-engine";
import type { PoolSettings } from "../../store/database/connect";
import type { S3Settings } from "../../store/storage/s3-storage";
import { mailSettings, mailVariables } from "./mail-settings";
import { translationSettings, translationVariables } from "./translation-settings";

export interface Settings {
  port: number;
  host: string;
  /** Where people reach the site. */
  url: string;
  /** Whose `X-Forwarded-For` is believed. */
  trustedProxies: Network[];
  /** Unset for the embedded database. */
  databaseUrl: string | undefined;
  /** For what needs a session of its own, where `databaseUrl` leads to a pooler. */
  directUrl: string | undefined;
  replicaUrl: string | undefined;
  pool: PoolSettings;
  cache: CacheSettings;
  logLevel: (typeof LOG_LEVELS)[number];
  drainSeconds: number;
  /** Whether the queue is run in the background. */
  worker: boolean;
  dataDir: string;
  /** Unset where uploads are kept in the data directory. */
  s3: S3Settings | undefined;
  mail: MailSettings | undefined;
  translation: EngineSettings | undefined;
  demo: boolean;
  secret: string | undefined;
  formerSecret: string | undefined;
}

/** Set by hosts that freeze a process between requests. */
const SERVERLESS = ["VERCEL", "AWS_LAMBDA_FUNCTION_NAME"];

const LOG_LEVELS = ["silent", "error", "warn", "info", "request"] as const;

function wholeNumber(least: number, most: number): z.ZodCoercedNumber {
  const problem = `must be a number from ${least} to ${most}`;
  return z.coerce.number(problem).int(problem).min(least, problem).max(most, problem);
}

const flag = z.stringbool("must be 1 or 0");
const databaseUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, "must look like postgres://user:password@host:5432/database")
  .optional();

const networks = z
  .string()
  .transform((list) => list.split(",").map((text) => parseNetwork(text.trim())))
  .pipe(z.array(z.custom<Network>(Boolean, "must list addresses or networks, such as 127.0.0.1,10.0.0.0/8")));

const environmentSchema = z.object({
  PORT: wholeNumber(1, 65_535).default(3000),
  ALMANAC_HOST: z.string().default("127.0.0.1"),
  ALMANAC_URL: z.url({ protocol: /^https?$/, error: "must be an address such as https://example.com" }).optional(),
  ALMANAC_TRUSTED_PROXIES: networks.default([]),
  DATABASE_URL: databaseUrl,
  DATABASE_DIRECT_URL: databaseUrl,
  DATABASE_REPLICA_URL: databaseUrl,
  DATABASE_POOL_SIZE: wholeNumber(2, 1000).default(10),
  DATABASE_PREPARE: flag.default(true),
  ALMANAC_CACHE: flag.default(true),
  ALMANAC_CACHE_MB: wholeNumber(1, 65_536).default(48),
  ALMANAC_LOG: z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(", ")}`).default("info"),
  ALMANAC_DRAIN_SECONDS: wholeNumber(0, 600).default(0),
  ALMANAC_WORKER: flag.optional(),
  ALMANAC_DATA_DIR: z.string().default(".almanac"),
  ALMANAC_S3_URL: z
    .url({ protocol: /^https?$/, error: "must be a bucket's address, such as https://s3.example.com/bucket" })
    .optional(),
  ALMANAC_S3_REGION: z.string().default("us-east-1"),
  ALMANAC_S3_ACCESS_KEY_ID: z.string().optional(),
  ALMANAC_S3_SECRET_ACCESS_KEY: z.string().optional(),
  ...mailVariables,
  ...translationVariables,
  ALMANAC_DEMO: flag.optional(),
  ALMANAC_SECRET: z.string().min(32, "must have at least 32 characters").optional(),
  ALMANAC_FORMER_SECRET: z.string().optional(),
});

function localUrl(host: string, port: number): string {
  if (host === "0.0.0.0" || host === "::") return `http://localhost:${port}`;
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

function s3Settings(
  variables: Omit<z.output<typeof environmentSchema>, "PORT" | "ALMANAC_HOST">,
): S3Settings | undefined {
  const {
    ALMANAC_S3_URL: url,
    ALMANAC_S3_ACCESS_KEY_ID: accessKeyId,
    ALMANAC_S3_SECRET_ACCESS_KEY: secretAccessKey,
  } = variables;
  if (url && accessKeyId && secretAccessKey)
    return { url, region: variables.ALMANAC_S3_REGION, accessKeyId, secretAccessKey };
  if (!url && !accessKeyId && !secretAccessKey) return undefined;
  throw new AlmanacError(
    "misconfigured",
    "ALMANAC_S3_URL, ALMANAC_S3_ACCESS_KEY_ID and ALMANAC_S3_SECRET_ACCESS_KEY must be set together.",
  );
}

type Environment = Partial<Record<string, string>>;

/** In an app whose `DATABASE_URL` is not for Almanac, all of Almanac's database settings have its prefix. */
function ownVariables(environment: Environment): [string, string | undefined][] {
  const variables = Object.entries(environment);
  if (environment.ALMANAC_DATABASE_URL === undefined) return variables;
  return variables
    .filter(([name]) => !name.startsWith("DATABASE_"))
    .map(([name, value]) => [name.replace(/^ALMANAC_(?=DATABASE_)/, ""), value]);
}

/** A variable that is set but empty counts as unset. */
export function readSettings(root: string, environment: Environment): Settings {
  const result = environmentSchema.safeParse(
    Object.fromEntries(ownVariables(environment).filter(([, value]) => value)),
  );
  if (!result.success) {
    const problems = result.error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`);
    throw new AlmanacError("misconfigured", problems.join(" "));
  }
  const { PORT: port, ALMANAC_HOST: host, ...variables } = result.data;
  const url = variables.ALMANAC_URL ? new URL(variables.ALMANAC_URL).origin : localUrl(host, port);
  return {
    port,
    host,
    url,
    trustedProxies: variables.ALMANAC_TRUSTED_PROXIES,
    databaseUrl: variables.DATABASE_URL,
    directUrl: variables.DATABASE_DIRECT_URL,
    replicaUrl: variables.DATABASE_REPLICA_URL,
    pool: { max: variables.DATABASE_POOL_SIZE, prepare: variables.DATABASE_PREPARE },
    cache: { keepsResponses: variables.ALMANAC_CACHE, maxBytes: variables.ALMANAC_CACHE_MB * 2 ** 20 },
    logLevel: variables.ALMANAC_LOG,
    drainSeconds: variables.ALMANAC_DRAIN_SECONDS,
    worker: variables.ALMANAC_WORKER ?? !SERVERLESS.some((name) => environment[name]),
    dataDir: resolve(root, variables.ALMANAC_DATA_DIR),
    s3: s3Settings(variables),
    mail: mailSettings(variables, url),
    translation: translationSettings(variables),
    demo: variables.ALMANAC_DEMO ?? !variables.DATABASE_URL,
    secret: variables.ALMANAC_SECRET,
    formerSecret: variables.ALMANAC_FORMER_SECRET,
  };
}
