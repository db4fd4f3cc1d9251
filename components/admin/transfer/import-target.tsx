import { type ReactNode, useState } from "react";
import { Choice, Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useSite } from "../site-context";
import { useTimes } from "../time/use-times";
import { useLoaded } from "../use-loaded";
import { Pick } from "./pick";
import { fieldLabel, type StepProps } from "./step-props";

const NAMED = "named";

/** What the rows are to do, and where they go. */
export function ImportTarget({ resource, inspection, choices, choose }: StepProps): ReactNode {
  const t = useText();
  const site = useSite();
  const times = useTimes();
  const { traits } = resource;
  const { key, eventId, version } = choices;
  const [mayCreate, mayPublish] = [site.can("create", resource.name), site.can("publish", resource.name)];
  const takesEvents = traits.schedule && mayPublish && (traits.version || !key);
  const loaded = useLoaded(() => call("events.choices", {}), takesEvents);
  const events = loaded?.ok ? loaded.data : [];
  const event = events.find(({ id }) => id === eventId);
  const [name, setName] = useState(version ?? "");
  const hasColumn = (field: string): boolean =>
    Boolean(key) && inspection.columns.some((column) => column.name.toLowerCase() === field);
  const only = <Option,>(isOffered: boolean, option: Option): Option[] => (isOffered ? [option] : []);

  function chooseKey(next: string | undefined): void {
    choose({
      key: next,
      ...(!next && { unknown: undefined, blank: undefined, conflict: undefined }),
      ...(!traits.version && { eventId: undefined }),
    });
  }

  return (
    <div className="grid grid-cols-1 gap-x-4 gap-y-3 sm:grid-cols-2">
      <div className={key ? "sm:col-span-2" : undefined}>
        <Pick
          label={t("Each row")}
          help={key && t("A row is bad if an earlier row has its key, or if several records do.")}
          value={key}
          options={[
            ...only(mayCreate, ["", t("Creates a record")] as const),
            ...inspection.keys.map(
              (field) =>
                [
                  field,
                  t("Updates the record with the same {field}", { field: fieldLabel(t, resource, field) }),
                ] as const,
            ),
          ]}
          onChange={chooseKey}
        />
      </div>
      {key && (
        <>
          <Pick<"skip" | "create">
            label={t("If no record has the key")}
            value={choices.unknown === "error" ? undefined : choices.unknown}
            options={[
              ["", t("The row is bad")],
              ["skip", t("Pass over the row")],
              ...only(mayCreate, ["create", t("Create a record")] as const),
            ]}
            onChange={(unknown) => choose({ unknown })}
          />
          <Pick<"clear">
            label={t("A blank cell")}
            value={choices.blank === "clear" ? "clear" : undefined}
            options={[
              ["", t("Keeps the present value")],
              ["clear", t("Empties the field")],
            ]}
            onChange={(blank) => choose({ blank })}
          />
        </>
      )}
      {key && inspection.stampColumn !== undefined && (
        <div className="sm:col-span-2">
          <Pick<"keep" | "overwrite">
            label={t("If a cell was also edited on the site")}
            help={t("This file is an export. Only the cells that were edited in it are written.")}
            value={choices.conflict === "error" ? undefined : choices.conflict}
            options={[
              ["", t("The row is bad")],
              ["keep", t("Keep the site’s value")],
              ["overwrite", t("Take the file’s value")],
            ]}
            onChange={(conflict) => choose({ conflict })}
          />
        </div>
      )}
      {traits.locale && (
        <Pick
          label={t("Locale")}
          value={choices.locale ?? (hasColumn("locale") ? undefined : site.globalLocale)}
          options={[
            ...only(hasColumn("locale"), ["", t("As the file says")] as const),
            ...site.locales
              .filter(({ isEditable }) => isEditable)
              .map(({ code, name: words }) => [code, words] as const),
          ]}
          onChange={(locale) => choose({ locale })}
        />
      )}
      {(traits.version || takesEvents) && (
        <Pick<string>
          label={t("Version or event")}
          help={event && times.window(event)}
          value={version === undefined ? eventId?.toString() : NAMED}
          options={[
            ["", hasColumn("version") ? t("As the file says") : t("The usual version")],
            ...only(traits.version, [NAMED, t("A version by name…")] as const),
            ...events.map(({ id, name: words }) => [String(id), t("Event: {name}", { name: words })] as const),
          ]}
          onChange={(value) =>
            choose({ version: value === NAMED ? name : undefined, eventId: Number(value) || undefined })
          }
        />
      )}
      {version !== undefined && (
        <Labelled label={t("Name of the version")} help={t("It is added to the records that do not have it.")}>
          {(control) => (
            <Input
              {...control}
              value={name}
              maxLength={80}
              onChange={({ target }) => (setName(target.value), choose({ version: target.value }))}
            />
          )}
        </Labelled>
      )}
      {key && (traits.locale || traits.version) && (
        <div className="sm:col-span-2">
          <Choice
            type="checkbox"
            label={t("Inherit what the file does not change")}
            help={t(
              "New versions and translations follow later changes to everything else. Otherwise they are independent copies.",
            )}
            checked={choices.inherit ?? false}
            onChange={({ target }) => choose({ inherit: target.checked })}
          />
        </div>
      )}
      {(traits.visible || (key && (traits.locale || traits.version))) && mayPublish && (
        <div className="sm:col-span-2">
          <Choice
            type="checkbox"
            label={t("Mark the rows as ready")}
            help={t("Otherwise new rows are not ready, and the others stay as they are.")}
            checked={choices.publish ?? false}
            onChange={({ target }) => choose({ publish: target.checked })}
          />
        </div>
      )}
    </div>
  );
}
