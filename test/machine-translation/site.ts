import { afterAll, beforeEach } from "vitest";
import { chooseEngine } from "../../lib/features/machine-translation/engines/choose-engine";
import { planTranslation } from "../../lib/features/machine-translation/plan-translation";
import { translateNow } from "../../lib/features/machine-translation/translate-now";
import { readSettings } from "../../lib/host/runtime/settings";
import { startChat } from "../support/translators";

/** Gives a site a chat provider. */
export async function withChat(bare) {
  const chat = await startChat();
  afterAll(chat.close);
  beforeEach(chat.reset);
  const site = { ...bare, translation: readSettings("/site", chat.variables).translation };
  async function translate(scope, context = site) {
    const plan = await planTranslation(context, scope);
    const done = await translateNow(context, plan, {
      engine: chooseEngine(site),
      signal: new AbortController().signal,
    });
    return { ...done, plan, outcomes: done.results.map(({ outcome }) => outcome).sort() };
  }
  return { site, chat, translate };
}
