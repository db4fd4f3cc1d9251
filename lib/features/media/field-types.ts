import { z } from "zod";
import { say } from "../../base/errors/say";
import { expecting, idSchema, textSchema } from "../../model/resources/value-schemas";
import type { CustomType } from "../../model/types";
import { type FileValue, type ImageValue, MAX_ALT_LENGTH } from "../../schema/media/value";
import type { Values } from "../../schema/row";
import type { ImageConfig } from "./accept";
import { fileSchema, imageSchema } from "./json-schemas";
import { prepareMediaValues } from "./prepare-values";
import { fileUrl, rendition, responsiveRenditions, srcsetOf } from "./urls";

const OBJECT = expecting(say("This must be a JSON object."));
const NOT_PIXELS = say("This must be a whole number of pixels.");
const NOT_A_SHARE = say("This must be a number from 0 to 1.");

const pixels = (min: number): z.ZodType =>
  z.int(expecting(NOT_PIXELS)).min(min, say("This must be at least {min}.", { min }));
const share = z
  .number(expecting(NOT_A_SHARE))
  .min(0, NOT_A_SHARE)
  .max(1, NOT_A_SHARE)
  .transform((value) => Math.round(value * 1000) / 1000);

const without = (names: readonly string[], value: object): Values =>
  Object.fromEntries(Object.entries(value).filter(([name]) => !names.includes(name)));

/** What a read gives beside the writer's own parts may come back, so that a value can be sent as it was read. */
function valueSchema(own: z.ZodRawShape, stored: readonly string[], presented: readonly string[]): z.ZodType {
  const returned = ["key", "name", "type", "size", ...stored, ...presented].map((name) => [
    name,
    z.unknown().optional(),
  ]);
  const whole = z
    .strictObject(
      { id: idSchema, ...own, ...Object.fromEntries(returned) },
      expecting(say("This must be the id of an upload, or a JSON object with it.")),
    )
    .transform((value) => without(presented, value));
  return z.preprocess((value) => (typeof value === "number" ? { id: value } : value), whole);
}

export const fileType: CustomType = {
  base: "json",
  schema: () => valueSchema({}, [], ["url"]),
  prepare: prepareMediaValues,
  jsonSchema: (_field, form) => fileSchema(form),
  present: (value) => ({ ...(value as FileValue), url: fileUrl(value as FileValue) }),
};

export const imageType: CustomType = {
  base: "json",
  schema: () =>
    valueSchema(
      {
        crop: z.strictObject({ x: pixels(0), y: pixels(0), width: pixels(1), height: pixels(1) }, OBJECT).nullish(),
        focus: z.strictObject({ x: share, y: share }, OBJECT).nullish(),
        alt: textSchema(MAX_ALT_LENGTH).trim().nullish(),
      },
      ["width", "height", "seal"],
      ["sizes", "srcset"],
    ),
  prepare: prepareMediaValues,
  jsonSchema: (_field, form) => imageSchema(form),
  present(value, field, { media }) {
    const image = value as ImageValue;
    const { sizes: names }: ImageConfig = field.config ?? {};
    const offered = Object.entries(media.sizes).filter(([name]) => names?.includes(name) ?? true);
    return {
      // The key leads to the original, with its metadata and what the crop leaves out.
      ...without(["key"], image),
      sizes: Object.fromEntries(offered.map(([name, size]) => [name, rendition(image, size)])),
      srcset: srcsetOf(
        responsiveRenditions(
          image,
          offered.map(([, size]) => size),
        ),
      ),
    };
  },
};
