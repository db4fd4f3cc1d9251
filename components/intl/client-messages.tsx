import { getLocale, getNow, getTimeZone } from "next-intl/server";
import type { ReactNode } from "react";
import { PROBE_FORMATS } from "@/lib/features/messages/sightings";
import { isInScope } from "@/lib/formats/messages/scopes";
import { can } from "@/lib/model/access/context";
import { currentPlace } from "@/server/domains";
import { messageStore } from "@/server/messages";
import { prober } from "@/server/probe";
import { LazyDomainLinks } from "../ui/lazy-domain-links";
import { MessagesProvider } from "./messages-provider";

/**
 * Gives the client components inside it the messages of some scopes. No others are sent to the browser. On a site with
 * domains, it also tells the links inside it where they are.
 */
export async function ClientMessages({
  scopes,
  children,
}: {
  scopes: readonly string[];
  children: ReactNode;
}): Promise<ReactNode> {
  const [store, locale, now, timeZone, user, place] = await Promise.all([
    messageStore(),
    getLocale(),
    getNow(),
    getTimeZone(),
    prober(),
    currentPlace(),
  ]);
  const entries = store.memo(JSON.stringify(["entries", locale, scopes]), () =>
    [...store.catalog(locale)].filter(([key]) => scopes.some((scope) => isInScope(key, scope))),
  );
  const formats = user && can(user, "edit-messages") ? PROBE_FORMATS : undefined;
  return (
    <MessagesProvider {...{ locale, now, timeZone, formats, entries }}>
      {place ? <LazyDomainLinks {...{ place, locale }}>{children}</LazyDomainLinks> : children}
    </MessagesProvider>
  );
}
