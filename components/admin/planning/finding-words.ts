// What preflight says, in an editor's words.
import {
  BadgeAlert,
  CalendarOff,
  CircleDashed,
  Coins,
  Globe,
  History,
  Languages,
  Layers,
  type LucideIcon,
  Signpost,
  Sparkles,
  Unlink,
} from "lucide-react";
import type { Finding, Kind, Remedy } from "@/lib/features/planning/preflight/finding";
import type { Text } from "../../ui/use-text";

export function topicWords(t: Text, kind: Kind): { icon: LucideIcon; title: string } {
  const missed = { icon: Globe, title: t("A market misses the change") };
  const taken = { icon: Layers, title: t("Another version takes over") };
  return {
    check: { icon: BadgeAlert, title: t("Visitors would get something wrong") },
    "foreign-currency": { icon: Coins, title: t("Another market’s currency") },
    "foreign-language": { icon: Languages, title: t("Another market’s language") },
    "left-out": { icon: Globe, title: t("It reaches a market that was left out") },
    gap: { icon: CalendarOff, title: t("It disappears from the site") },
    "replaced-value": { icon: History, title: t("The usual value has changed since") },
    ...{ shadowed: taken, "taken-over": taken, "own-translation": missed, "missed-field": missed },
    "takes-over": { icon: Layers, title: t("This event takes over from another") },
    "first-appears": { icon: Sparkles, title: t("It first appears through the event") },
    "dead-link": { icon: Unlink, title: t("A link will lead nowhere") },
    "address-clash": { icon: Signpost, title: t("Its address is in use") },
    related: { icon: Unlink, title: t("A related record is not live") },
    "not-ready": { icon: CircleDashed, title: t("Not ready") },
  }[kind];
}

export function remedyLabel(t: Text, kind: Kind, remedy: Remedy): string {
  if (remedy === "keep") return t("Keep it");
  if (remedy === "inherit") return t("Use the usual value");
  if (remedy === "narrow") return t("Let the copy inherit the rest");
  if (kind === "left-out") return t("Keep it out");
  if (kind === "foreign-currency") return t("Use the market’s currency");
  return kind === "own-translation" || kind === "missed-field" ? t("Give it to them too") : t("Work it out again");
}

/** A finding's parts, as text. Each is empty where it has none. */
export interface Parts extends Record<string, string> {
  when: string;
  fields: string;
  planned: string;
  usual: string;
  replaced: string;
  message: string;
}

export function problemOf(t: Text, finding: Finding, parts: Parts): string {
  const { version = "", other, severity } = finding;
  const values = { ...parts, version, rival: other?.version ?? "" };
  switch (finding.kind) {
    case "check":
      return parts.planned && parts.usual
        ? t("{message} “{version}” gives {planned}, and the usual is {usual}.", values)
        : t("{fields}: {message}", values);
    case "foreign-currency":
      return t("“{version}” gives {planned} where visitors usually get {usual}.", values);
    case "foreign-language":
      return t("“{version}” shows another language in place of the translation: {fields}.", values);
    case "left-out":
      return t("These markets were left out of “{version}”, but get this from it: {fields}.", values);
    case "replaced-value":
      return parts.planned && parts.usual && parts.replaced && parts.usual !== parts.replaced
        ? t("“{version}” gives {planned} in place of {replaced}, but the usual is {usual} by now.", values)
        : t("This has changed since “{version}” replaced it: {fields}.", values);
    case "own-translation":
    case "missed-field":
      return parts.fields
        ? t("These markets have their own in “{rival}”, so they miss this from “{version}”: {fields}.", values)
        : t("“{version}” will not reach these markets: their own translation, in “{rival}”, wins.", values);
    case "shadowed":
    case "taken-over":
    case "takes-over": {
      const names = finding.kind === "takes-over" ? { ...values, version: values.rival, rival: version } : values;
      if (!parts.fields) return t("“{rival}” will be shown in place of “{version}” {when}.", names);
      return severity === "error"
        ? t("“{rival}” is a whole copy, and cancels this in “{version}” {when}: {fields}.", names)
        : t("“{rival}” takes this over from “{version}” {when}: {fields}.", names);
    }
    case "first-appears":
      return t("It is not on the site otherwise, and will be {when}.", values);
    case "related":
      return other
        ? t("The related “{title}” is not live {when}.", { ...values, title: other.title })
        : t("It is related to a record that has been deleted.");
    case "dead-link":
      return t("{fields}: nothing will be at {address} {when}.", { ...values, address: finding.message ?? "" });
    case "address-clash":
      return t("It takes {address} {when}, which leads to something else.", {
        ...values,
        address: finding.message ?? "",
      });
    case "gap":
      return t("It disappears from the site {when}: no row takes over.", values);
    case "not-ready":
      return version
        ? t("“{version}” is not ready, so visitors will not see it.", values)
        : t("It is not ready, so visitors will not see it.");
  }
}

/** For the link to the place where it can be put right by hand. */
export function linkLabel(t: Text, { kind, other }: Finding): string {
  if (kind === "shadowed" || kind === "taken-over") return t("Open the other version");
  if (kind === "related" && other) return t("Open the related record");
  return kind === "gap" ? t("Change the dates") : t("Open");
}
