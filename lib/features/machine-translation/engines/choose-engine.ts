import { AlmanacError, invalidField } from "../../../base/errors/almanac-error";
import { say } from "../../../base/errors/say";
import type { TranslationEngine } from "../../../model/plugins/translation-engine";
import type { Engine } from "../../../model/types";
import { chatEngine } from "./chat";
import { deeplEngine } from "./deepl";

type Site = Pick<Engine, "config" | "translation">;

/** Those that are configured, the default first: the last plugin's, then the chat provider, then DeepL. */
export function translationEngines({ config, translation: { chat, deepl } = {} }: Site): TranslationEngine[] {
  return [
    ...config.allPlugins.toReversed().flatMap(({ translationEngines = [] }) => translationEngines),
    ...(chat ? [chatEngine(chat)] : []),
    ...(deepl ? [deeplEngine(deepl)] : []),
  ];
}

export function chooseEngine(site: Site, name?: string): TranslationEngine {
  const engines = translationEngines(site);
  if (engines.length === 0)
    throw new AlmanacError(
      "misconfigured",
      say(
        "No translation engine is set up. Set ALMANAC_TRANSLATE_URL and ALMANAC_TRANSLATE_MODEL, or ALMANAC_DEEPL_KEY.",
      ),
    );
  const engine = engines.find((one) => name === undefined || one.name === name);
  if (engine) return engine;
  const list = engines.map((one) => one.name).join(", ");
  throw invalidField("engine", say('There is no engine "{name}". This site has {list}.', { name, list }));
}
