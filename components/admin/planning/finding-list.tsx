"use client";
import { CalendarOff, CircleDashed, Languages, Layers, type LucideIcon, Unlink } from "lucide-react";
import type { ReactNode } from "react";
import { rowPath } from "@/lib/admin/paths";
import type { Finding } from "@/lib/features/planning/preflight";
import { ButtonLink } from "../../ui/button";
import { type Text, useText } from "../../ui/use-text";
import { RowLink } from "../row-link";
import { LocaleTags } from "../tags";
import { type Times, useTimes } from "../time/use-times";

function describe(t: Text, times: Times, finding: Finding): { icon: LucideIcon; problem: string; fix: string } {
  const { version = "", other, from, until, fix } = finding;
  const rival = other?.version ?? "";
  const when = until
    ? t("from {from} to {until}", { from: times.instant(from), until: times.instant(until) })
    : t("from {from} on", { from: times.instant(from) });
  switch (finding.kind) {
    case "not-ready":
      return {
        icon: CircleDashed,
        problem: version
          ? t("“{version}” is not ready, so visitors will not see it.", { version })
          : t("It is not ready, so visitors will not see it."),
        fix: t("Open"),
      };
    case "own-translation":
      return {
        icon: Languages,
        problem: t("“{version}” will not reach these markets: their own translation, in “{rival}”, wins.", {
          version,
          rival,
        }),
        fix: t("Localize into {locale}", { locale: fix.locale ?? "" }),
      };
    case "shadowed":
      return {
        icon: Layers,
        problem: t("“{rival}” will be shown in place of “{version}” {when}.", { version, rival, when }),
        fix: t("Open the other version"),
      };
    case "related":
      return other
        ? {
            icon: Unlink,
            problem: t("The related “{title}” is not live {when}.", { title: other.title, when }),
            fix: t("Open the related record"),
          }
        : { icon: Unlink, problem: t("It is related to a record that has been deleted."), fix: t("Open") };
    case "gap":
      return {
        icon: CalendarOff,
        problem: t("It disappears from the site {when}: no row takes over.", { when }),
        fix: t("Change the dates"),
      };
  }
}

export function FindingList({ findings }: { findings: readonly Finding[] }): ReactNode {
  const t = useText();
  const times = useTimes();
  return (
    <ul className="divide-y">
      {findings.map((finding, position) => {
        const { icon: Icon, problem, fix } = describe(t, times, finding);
        return (
          <li key={position} className="flex gap-3 px-4 py-3 text-sm">
            <Icon className="mt-0.5 text-caution" />
            <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-4 gap-y-2">
              <div className="min-w-0 grow basis-80">
                <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
                  <RowLink row={finding} />
                  {finding.locale && <LocaleTags locales={finding.locales} />}
                </div>
                <p className="mt-0.5 wrap-anywhere text-muted" suppressHydrationWarning>
                  {problem}
                </p>
              </div>
              <ButtonLink href={rowPath(finding.fix.resource, finding.fix)}>{fix}</ButtonLink>
            </div>
          </li>
        );
      })}
    </ul>
  );
}
