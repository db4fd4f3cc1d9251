"use client";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import type { FormView } from "@/lib/admin/form-view";
import { isHeld } from "@/lib/model/publishing/held";
import { editableFields } from "@/lib/model/resources/fields-of";
import { type PublishingState, sameValue, WINDOW } from "@/lib/schema/row";
import { endOf, startOf } from "../../../lib/model/publishing/live-rule";
import { Card } from "../../ui/card";
import { Choice, Select, Switch } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { ZoneSelect } from "../fields/zone-select";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";
import { FormField } from "./form-field";
import type { RecordFormState } from "./record-form-state";
import { usePlan } from "./use-plan";

type PartProps = Pick<RecordFormState, "resource" | "view" | "setting"> & { readOnly: boolean };

function FlagField({
  name,
  readOnly,
  ...words
}: {
  name: string;
  label: string;
  help: string;
  readOnly: boolean;
}): ReactNode {
  const { value, onChange } = useController({ name }).field;
  return (
    <Switch
      {...words}
      checked={Boolean(value)}
      onChange={(event) => onChange(event.target.checked)}
      disabled={readOnly}
    />
  );
}

function ScheduleFields({ resource, view, setting, readOnly }: PartProps): ReactNode {
  const t = useText();
  const times = useTimes(setting.zone);
  const {
    field: { value, onChange },
    fieldState,
  } = useController({ name: "eventId" });
  const event = view.events.find(({ id }) => String(id) === value);
  const market = view.record?.market;
  const marketTimes = useTimes(market?.zone);
  const edge = (instant: number): Date | null => (Number.isFinite(instant) ? new Date(instant) : null);
  const inMarket = (local: PublishingState): string =>
    marketTimes.window({ scheduledStartAt: edge(startOf(local, market)), scheduledEndAt: edge(endOf(local, market)) });
  return (
    <>
      {view.events.length > 0 && (
        <Labelled
          label={t("Event")}
          error={fieldState.error?.message}
          help={
            event && (
              <span suppressHydrationWarning>
                {event.localTime
                  ? t("{window}, on this market’s clock", { window: inMarket(event) })
                  : times.window(event)}
              </span>
            )
          }
        >
          {(control) => (
            <Select {...control} value={value} onChange={onChange} disabled={readOnly}>
              <option value="">{t("None: its own dates")}</option>
              {view.events.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
      )}
      {!event &&
        resource.publishingFields
          .filter(({ name }) => WINDOW.includes(name))
          .map((field) => <FormField key={field.name} field={field} setting={setting} readOnly={readOnly} />)}
    </>
  );
}

/** What an editor might not expect of the dates that they have chosen. */
function PlanNote({ view, zone }: { view: FormView; zone: string }): ReactNode {
  const t = useText();
  const { after, outrankedBy, isBaseless, now, kind } = usePlan(view, zone);
  const { scheduledStartAt: start, scheduledEndAt: end } = after;
  if (isHeld({ ...after, eventId: null }))
    return <Notice tone="info">{t("This end holds the row back. Clear it or choose another to publish it.")}</Notice>;
  if (end && end.getTime() <= now)
    return <Notice tone="info">{t("The end is in the past, so visitors do not see this row.")}</Notice>;
  if (isBaseless)
    return <Notice tone="caution">{t("What it inherits from is offline then, so visitors will not see it.")}</Notice>;
  if (outrankedBy) {
    const version = outrankedBy.version ?? "";
    return (
      <Notice tone="caution">
        {kind === "schedule"
          ? t("At that start, “{version}” will be shown in its place. The versions panel says why.", { version })
          : t("“{version}” is shown in its place for now. The versions panel says why.", { version })}
      </Notice>
    );
  }
  const isNewPastStart = start && start.getTime() <= now && !sameValue(start, view.row?.scheduledStartAt);
  return isNewPastStart && <Notice tone="info">{t("The start is in the past, so the window is open already.")}</Notice>;
}

export function PublishingSection({ setZone, shared, ...props }: RecordFormState): ReactNode {
  const { resource, view, setting } = props;
  const t = useText();
  const site = useSite();
  const format = useFormatter();
  const readOnly = !view.mayEdit || !site.can("publish", resource.name);
  const waits = resource.needsApproval && !view.row?.publishReady;
  return (
    <Card title={t("Publishing")}>
      <div className="grid grid-cols-1 gap-4 p-4">
        {resource.traits.visible && (
          <FlagField
            name="publishReady"
            label={t("Ready")}
            help={
              waits ? t("It becomes ready when a review is approved.") : t("Visitors see only rows that are ready.")
            }
            readOnly={readOnly || (waits && !site.can("skip-approval", resource.name))}
          />
        )}
        {resource.traits.schedule && <ScheduleFields {...props} readOnly={readOnly} />}
        {editableFields(resource).some(({ type }) => type === "dateTime") && (
          <ZoneSelect zones={view.timeZones} value={setting.zone} onChange={setZone} />
        )}
        {!view.isFallback && <PlanNote view={view} zone={setting.zone} />}
        {!readOnly && shared.otherLocales.length > 0 && (resource.traits.visible || resource.traits.schedule) && (
          <Choice
            type="checkbox"
            label={t("Apply to the other locales too")}
            help={t("{locales} get this readiness and these dates.", {
              locales: format.list(shared.otherLocales.map(site.briefLocaleName)),
            })}
            checked={shared.isChecked}
            onChange={(event) => shared.setChecked(event.target.checked)}
          />
        )}
        {resource.traits.locale && (
          <div className="not-first:border-t not-first:pt-4">
            <FlagField
              name="withheld"
              label={t("Withheld")}
              help={t("While this row wins, {locale} gets nothing, not even a fallback.", {
                locale: site.localeName(setting.locale),
              })}
              readOnly={readOnly}
            />
          </div>
        )}
      </div>
    </Card>
  );
}
