import type { DeepLClient, DeepLError, SourceLanguageCode, TargetLanguageCode } from "deepl-node";
import type { EngineSettings, TranslationEngine, TranslationRequest } from "../../../model/plugins/translation-engine";
import { EngineError, errorForStatus, reasonOf, spentQuota, unreadableAnswer } from "./engine-error";

type Settings = NonNullable<EngineSettings["deepl"]>;

const RENAMED: Partial<Record<string, string>> = { no: "nb", fil: "tl" };

function languageCode(locale: string): SourceLanguageCode {
  const { language } = new Intl.Locale(locale);
  return (RENAMED[language] ?? language) as SourceLanguageCode;
}

/** DeepL refuses a region that it has no variant for. */
export function targetCode(locale: string): TargetLanguageCode {
  const { language, script, region = "" } = new Intl.Locale(locale).maximize();
  const variants: Partial<Record<string, TargetLanguageCode | false>> = {
    de: region === "CH" && "de-CH",
    en: ["US", "CA", "PH"].includes(region) ? "en-US" : "en-GB",
    es: !["ES", "GQ"].includes(region) && "es-419",
    fr: region === "CA" && "fr-CA",
    pt: region === "BR" ? "pt-BR" : "pt-PT",
    zh: script === "Hant" ? "zh-HANT" : "zh-HANS",
  };
  return variants[language] || languageCode(locale);
}

/** DeepL takes terms only as a stored glossary. Without one for these languages, or room for it, the terms are left out. */
async function storeTerms(client: DeepLClient, { from, to, terms }: TranslationRequest): Promise<string | undefined> {
  if (terms.length === 0) return undefined;
  const { GlossaryEntries } = await import("deepl-node");
  const entries = new GlossaryEntries({
    entries: Object.fromEntries(terms.map(({ source, target }) => [source, target])),
  });
  const dictionary = { sourceLangCode: languageCode(from), targetLangCode: languageCode(to), entries };
  try {
    return (await client.createMultilingualGlossary("Almanac (temporary)", [dictionary])).glossaryId;
  } catch (error) {
    if ((error as DeepLError).shouldRetry) throw error;
    return undefined;
  }
}

async function translate({ key, url }: Settings, request: TranslationRequest): Promise<string[]> {
  const { DeepLClient } = await import("deepl-node");
  const client = new DeepLClient(key, {
    ...{ serverUrl: url, maxRetries: 0, minTimeout: 60_000, sendPlatformInfo: false },
    // This goes on to axios, which would otherwise take a proxy from the environment.
    proxy: false as never,
  });
  const glossary = await storeTerms(client, request);
  try {
    const options = { glossary, tagHandling: "xml", outlineDetection: false, preserveFormatting: true } as const;
    const [from, to] = [languageCode(request.from), targetCode(request.to)];
    return (await client.translateText([...request.texts], from, to, options)).map(({ text }) => text);
  } finally {
    // The translations are paid for, and a glossary that stays behind does no harm to them.
    if (glossary) await client.deleteMultilingualGlossary(glossary).catch(() => {});
  }
}

function explain(error: DeepLError, { key }: Settings): EngineError {
  const { httpStatusCode: status } = error;
  const reason = reasonOf(error, key);
  if (status === 456) return spentQuota(reason);
  if (status === undefined && !reason.startsWith("Connection failure")) return unreadableAnswer();
  const explained = errorForStatus(status, reason);
  return status === 400 && /(source|target)_lang/.test(reason) ? new EngineError("refused", explained.said) : explained;
}

export function deeplEngine(settings: Settings): TranslationEngine {
  return {
    name: "deepl",
    // A request may have 128 KiB, and a character takes up to nine bytes in a form.
    limits: { texts: 50, characters: 12_000 },
    async translate(request) {
      const texts = await translate(settings, request).catch((error: unknown) => {
        throw explain(error as DeepLError, settings);
      });
      // Only their order ties the answers to the texts.
      if (texts.length !== request.texts.length) throw unreadableAnswer();
      return texts;
    },
  };
}
