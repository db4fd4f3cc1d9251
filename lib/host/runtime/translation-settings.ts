import { z } from "zod";
import { AlmanacError } from "../../base/errors/almanac-error";
import type { EngineSettings } from "../../model/plugins/translation-engine";

const address = (example: string): z.ZodOptional<z.ZodURL> =>
  z.url({ protocol: /^https?$/, error: `must be an address such as ${example}` }).optional();

export const translationVariables = {
  ALMANAC_TRANSLATE_URL: address("http://127.0.0.1:11434/v1"),
  ALMANAC_TRANSLATE_KEY: z.string().trim().optional(),
  ALMANAC_TRANSLATE_MODEL: z.string().optional(),
  ALMANAC_DEEPL_KEY: z.string().trim().optional(),
  ALMANAC_DEEPL_URL: address("https://api.deepl.com"),
};

export function translationSettings(
  variables: z.output<z.ZodObject<typeof translationVariables>>,
): EngineSettings | undefined {
  const { ALMANAC_TRANSLATE_URL: url, ALMANAC_TRANSLATE_KEY: key, ALMANAC_TRANSLATE_MODEL: model } = variables;
  const { ALMANAC_DEEPL_KEY: deeplKey, ALMANAC_DEEPL_URL: deeplUrl } = variables;
  if (Boolean(url) !== Boolean(model))
    throw new AlmanacError("misconfigured", "ALMANAC_TRANSLATE_URL and ALMANAC_TRANSLATE_MODEL must be set together.");
  if (deeplUrl && !deeplKey) throw new AlmanacError("misconfigured", "ALMANAC_DEEPL_URL needs ALMANAC_DEEPL_KEY.");
  if (!url && !deeplKey) return undefined;
  return {
    chat: url && model ? { url, key, model } : undefined,
    deepl: deeplKey ? { key: deeplKey, url: deeplUrl } : undefined,
  };
}
