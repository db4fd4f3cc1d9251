"use client";
import clsx from "clsx";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { publishingPath, rowPath } from "@/lib/admin/paths";
import type { FindingGroup } from "@/lib/admin/preflight-view";
import type { Finding, Kind, Remedy, Severity } from "@/lib/features/planning/preflight/finding";
import { sameValue, type Values } from "@/lib/schema/row";
import { Button, ButtonLink } from "../../ui/button";
import { CardLink } from "../../ui/card";
import { useErrorText, useInSentence, useText } from "../../ui/use-text";
import { call } from "../call";
import { useValueText } from "../fields/use-value-text";
import { RowLink } from "../row-link";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";
import { useAction } from "../use-action";
import { linkLabel, problemOf, remedyLabel, topicWords } from "./finding-words";

const TONES: Record<Severity, string> = { error: "text-danger", warning: "text-caution", note: "text-coming" };

interface FixProps {
  eventId: number | undefined;
  remedy: Remedy;
  which: { keys: string[] } | { kinds: Kind[] };
  children: ReactNode;
}

function FixButton({ eventId, remedy, which, children }: FixProps): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  async function fix(): Promise<void> {
    const result = await run(() => call("preflight.fix", { eventId, remedy, ...which }));
    if (!result.ok) return void toast.error(result.message);
    const { fixed, left } = result.data;
    if (fixed === 0) return void toast(t("Nothing was changed: this finding is no longer what it was."));
    toast(t("{count, plural, one {# finding} other {# findings}} settled.", { count: fixed }), {
      description: left > 0 && t("{count, plural, one {# needs} other {# need}} a closer look.", { count: left }),
    });
  }
  return (
    <Button busy={busy} onClick={fix}>
      {children}
    </Button>
  );
}

function useProblem(finding: Finding): string {
  const t = useText();
  const times = useTimes();
  const format = useFormatter();
  const inSentence = useInSentence();
  const errorText = useErrorText();
  const valueText = useValueText({});
  const { from, until, values, message } = finding;
  const fields = useSite()
    .resource(finding.resource)
    .fields.filter(({ name }) => finding.fields.includes(name));
  const before = values?.replaced ?? values?.planned;
  const told = fields.find(({ name }) => !sameValue(before?.[name], values?.usual[name])) ?? fields[0];
  // Relations, lists and files would take more than a few words.
  const isShort = told && !["relation", "group", "json"].includes(told.type);
  const shown = (row: Values | undefined): string => (row && isShort ? valueText(told, row[told.name], row) : "");
  return problemOf(t, finding, {
    when: until
      ? t("from {from} to {until}", { from: times.instant(from), until: times.instant(until) })
      : t("from {from} on", { from: times.instant(from) }),
    fields: format.list(fields.map(({ label }) => inSentence(label))),
    ...{ planned: shown(values?.planned), usual: shown(values?.usual), replaced: shown(values?.replaced) },
    message: message ? errorText(message) : "",
  });
}

function Line({ finding, eventId }: { finding: Finding; eventId: number | undefined }): ReactNode {
  const t = useText();
  const site = useSite();
  const format = useFormatter();
  const { kind, key, fix, locales, remedies } = finding;
  const markets = locales.length < site.locales.length ? format.list(locales.map(site.localeName)) : t("All markets");
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 border-t py-2.5">
      <div className="min-w-0 grow basis-80">
        <div className="flex flex-wrap items-baseline gap-x-2">
          <RowLink row={finding} />
          {finding.locale && site.locales.length > 1 && (
            <span className="text-xs text-muted" suppressHydrationWarning>
              {markets}
            </span>
          )}
        </div>
        <p className="mt-0.5 wrap-anywhere text-muted" suppressHydrationWarning>
          {useProblem(finding)}
        </p>
      </div>
      <div className="flex flex-wrap gap-2">
        {remedies.map((remedy) => (
          <FixButton key={remedy} {...{ eventId, remedy }} which={{ keys: [key] }}>
            {remedyLabel(t, kind, remedy)}
          </FixButton>
        ))}
        {remedies.length === 0 && <ButtonLink href={rowPath(fix.resource, fix)}>{linkLabel(t, finding)}</ButtonLink>}
      </div>
    </li>
  );
}

function Group({ group, eventId, isWhole }: { group: FindingGroup; eventId?: number; isWhole: boolean }): ReactNode {
  const t = useText();
  const { topic, kinds, severity, items, total, records, texts } = group;
  const { icon: Icon, title } = topicWords(t, topic);
  const [remedy] = items.flatMap(({ remedies }) => remedies);
  return (
    <li className="flex gap-3 px-4 pt-2.5 text-sm">
      <Icon className={clsx("mt-2", TONES[severity])} />
      <div className="min-w-0 flex-1">
        <div className="flex min-h-10.5 flex-wrap items-center gap-x-3 gap-y-1 pb-2.5">
          <p className="me-auto flex flex-wrap gap-x-2">
            <strong className="font-semibold">{title}</strong>
            <span className="whitespace-nowrap text-muted">
              {[
                records > 0 && t("{count, plural, one {# record} other {# records}}", { count: records }),
                texts && t("{count, plural, one {# message} other {# messages}}", { count: texts }),
              ]
                .filter(Boolean)
                .join(" · ")}
            </span>
          </p>
          {!isWhole && total > items.length && (
            <CardLink href={publishingPath("preflight", { event: eventId, topic })}>{t("Show all")}</CardLink>
          )}
          {remedy && total > 1 && (
            <FixButton {...{ eventId, remedy }} which={{ kinds }}>
              {t("{action} (all {total, number})", { action: remedyLabel(t, topic, remedy), total })}
            </FixButton>
          )}
        </div>
        {items.length > 0 && (
          <ul>
            {items.map((finding, position) => (
              <Line key={`${finding.key} ${position}`} {...{ finding, eventId }} />
            ))}
          </ul>
        )}
      </div>
    </li>
  );
}

interface Props {
  groups: readonly FindingGroup[];
  eventId?: number;
  /** The rest of each group is on further pages of this one. */
  isWhole?: boolean;
}

export function FindingList({ groups, eventId, isWhole = false }: Props): ReactNode {
  return (
    <ul className="divide-y">
      {groups.map((group) => (
        <Group key={group.topic} {...{ group, eventId, isWhole }} />
      ))}
    </ul>
  );
}
