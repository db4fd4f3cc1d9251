import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import type { MediaSettings } from "../../model/config/settings";
import type { Resource } from "../../model/types";
import { acceptOf } from "./accept";
import { MAX_SIDE } from "./geometry";
import { mediaFieldsIn } from "./media-fields";
import { MIB } from "./readable-size";

const DEFAULTS: MediaSettings = {
  sizes: {
    square: { width: 240, height: 240 },
    small: { width: 320 },
    medium: { width: 640 },
    large: { width: 1280 },
    huge: { width: 2048 },
  },
  maxFileBytes: 200 * MIB,
  maxImageBytes: 25 * MIB,
  maxPixels: 50_000_000,
  maxImageMemory: 256 * MIB,
};

const side = z.int().min(1).max(MAX_SIDE);
const settingsSchema = z.strictObject({
  sizes: z
    .record(z.string(), z.strictObject({ width: side, height: side.optional() }))
    .refine((sizes) => Object.values(sizes).some(({ height }) => !height), "One size must have only a width"),
  maxFileBytes: z.int().positive(),
  maxImageBytes: z.int().positive(),
  maxPixels: z.int().positive(),
  maxImageMemory: z.int().positive(),
});

function check(place: string, schema: z.ZodType, input: unknown): void {
  const [issue] = schema.safeParse(input).error?.issues ?? [];
  if (issue) throw new AlmanacError("misconfigured", `${[place, ...issue.path].join(".")}: ${issue.message}.`);
}

/** The settings with their defaults, checked together with the fields that rest on them. */
export function defineMedia(input: Partial<MediaSettings> = {}, resources: readonly Resource[]): MediaSettings {
  const settings = { ...DEFAULTS, ...input };
  check("media", settingsSchema, settings);
  const configSchema = z.strictObject({
    accept: z.array(z.string().regex(/^[\w.+-]+\/([\w.+-]+|\*)$/, 'Expected a type such as "application/pdf"')).min(1),
    sizes: z.array(z.enum(Object.keys(settings.sizes))),
    aspect: z.number().positive(),
  });
  for (const { name, fields } of resources) {
    for (const field of mediaFieldsIn(fields)) {
      const place = `${name}.${field.name}.config`;
      check(place, configSchema.partial(), field.config ?? {});
      if (acceptOf(field)?.length === 0)
        throw new AlmanacError("misconfigured", `${place}.accept: No image has such a type.`);
    }
  }
  return settings;
}
