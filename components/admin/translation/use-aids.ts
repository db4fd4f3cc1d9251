import type { ActionResult } from "../../../lib/admin/action-result";
import type { Aids, AidsAsk } from "../../../lib/features/translation/aids";
import { useEffect, useState } from "react";
import { call } from "../call";

const MOST_AT_ONCE = 50;

let waiting: { ask: AidsAsk; answer: (aids: Aids | undefined) => void }[] = [];

async function send(): Promise<void> {
  const batch = waiting;
  waiting = [];
  for (let at = 0; at < batch.length; at += MOST_AT_ONCE) {
    const part = batch.slice(at, at + MOST_AT_ONCE);
    const result: ActionResult<Aids[]> | undefined = await call("translations.aids", {
      asks: part.map(({ ask }) => ask),
    }).catch(() => undefined);
    for (const [position, { answer }] of part.entries()) answer(result?.ok ? result.data[position] : undefined);
  }
}

/** Server actions take turns, so a form's texts ask together. Nobody is told of a failure: one can translate without. */
export function useAids(ask: AidsAsk): Aids | undefined {
  const key = JSON.stringify(ask);
  const [loaded, setLoaded] = useState<{ source: string; aids: Aids | undefined }>();
  useEffect(() => {
    const asked = JSON.parse(key) as AidsAsk;
    let isCurrent = true;
    const answer = (aids: Aids | undefined): void => void (isCurrent && setLoaded({ source: asked.source, aids }));
    const entry = { ask: asked, answer };
    if (waiting.push(entry) === 1) setTimeout(send, 30);
    return () => {
      isCurrent = false;
      waiting = waiting.filter((other) => other !== entry);
    };
  }, [key]);
  return loaded?.source === ask.source ? loaded.aids : undefined;
}
