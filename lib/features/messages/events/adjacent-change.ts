import { unique } from "../../../base/collections/group-by";
import { marketOf } from "../../../model/localization/markets";
import { edgesOf } from "../../../model/publishing/live-rule";
import type { Engine } from "../../../model/types";
import { siteMessages } from "../site-messages";
import { messagesInForce } from "./in-force";

/** The nearest instant, strictly after or before another, at which a market gets other messages, and how many. */
export async function adjacentMessageChange(
  engine: Engine,
  { from, direction }: { from: Date; direction: "next" | "previous" },
  { locale, ignoreReady }: { locale: string; ignoreReady?: boolean },
): Promise<{ at: Date; count: number } | undefined> {
  const messages = await siteMessages(engine);
  const all = messages.database.ofEvents();
  const keys = unique(all.flatMap(({ catalogs }) => [...catalogs.values()].flatMap((catalog) => [...catalog.keys()])));
  const edges = edgesOf(all, marketOf(engine.config, locale));
  const ahead =
    direction === "next"
      ? edges.filter((at) => at > from.getTime())
      : edges.filter((at) => at < from.getTime()).reverse();
  for (const at of ahead) {
    const [before, after] = [at - 1, at].map((time) =>
      messagesInForce(engine, messages, () => ({ at: new Date(time), ignoreReady })),
    );
    const count = keys.filter((key) => before?.resolve(locale, key)?.text !== after?.resolve(locale, key)?.text).length;
    if (count > 0) return { at: new Date(at), count };
  }
  return undefined;
}
