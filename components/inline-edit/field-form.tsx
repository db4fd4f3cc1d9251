"use client";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { FieldRequest, FieldView } from "@/lib/admin/field-view";
import { rowPath } from "@/lib/admin/paths";
import { withBase } from "@/lib/base/network/mount-paths";
import type { Field } from "@/lib/model/resources/field";
import { sameValue } from "@/lib/schema/row";
import { call } from "../admin/call";
import { toEntry } from "../admin/fields/entries";
import { FieldControl } from "../admin/fields/field-control";
import { useValueText } from "../admin/fields/use-value-text";
import { useUnsavedWarning } from "../admin/form/unsaved";
import { EditEffect } from "../admin/previews/edit-effect";
import { useSite } from "../admin/site-context";
import { LocaleTag, VersionTag } from "../admin/tags";
import { useAction } from "../admin/use-action";
import { Button } from "../ui/button";
import { Labelled } from "../ui/labelled";
import { Notice } from "../ui/notice";
import { useText } from "../ui/use-text";

interface Props {
  request: FieldRequest;
  field: Field;
  loaded: FieldView;
  onClose: () => void;
  /** Stand above the field. */
  children: ReactNode;
}

const focus = (control: HTMLElement | null): void => control?.focus();

/** One field of one row, saved as a draft or published, as the user's rights allow. */
export function FieldForm({ request, field, loaded, onClose, children }: Props): ReactNode {
  const { resource } = request;
  const t = useText();
  const site = useSite();
  const valueText = useValueText({});
  const { busy, run } = useAction();
  const [view, setView] = useState(loaded);
  const [entry, setEntry] = useState(toEntry(field, view.value));
  const [error, setError] = useState<string>();
  const { address, revision, draft, source, isReady, mayEdit, mayWrite } = view;
  const mayPublish = mayWrite && site.can("publish", resource);
  const needsEvent =
    !site.can("publish", resource) && view.versions.some(({ version, isNew }) => isNew && version === address.version);
  const isEdited = !sameValue(entry, toEntry(field, view.value));
  useUnsavedWarning(isEdited);

  async function save(publish: boolean): Promise<void> {
    // A row that would own nothing is not worth making.
    if (!revision && !isEdited) return onClose();
    const values = { ...(isEdited && { [field.name]: entry }), ...(publish && !isReady && { publishReady: true }) };
    // A row that is not ready is hidden anyway, and needs no draft.
    const asDraft = !publish && (isReady || draft !== undefined);
    const seen = draft ? { id: draft.id, revision: draft.revision } : null;
    const result = await run<unknown>(() =>
      revision
        ? call("form.save", { resource, ...address, revision, draft: seen, source, values, asDraft })
        : call("form.addField", { ...request, value: entry, publish }),
    );
    if (result.ok) {
      const isLive = view.reach.some(({ start }) => start === null);
      if (publish) toast(isLive ? t("Published.") : t("Published. Visitors see no change yet."));
      else toast(t("Draft saved. Visitors see no change."));
      return onClose();
    }
    const isStale = result.issues.some((issue) => issue.field === "revision");
    const current = isStale ? await run(() => call("form.field", request)) : undefined;
    if (!current?.ok) return setError(result.issues[0]?.message ?? result.message);
    setView(current.data);
    setError(
      t("Someone else has saved this row meanwhile. Saving again replaces their text: {text}", {
        text: valueText(field, current.data.value),
      }),
    );
  }

  const tags = (
    <span className="flex items-center gap-1.5">
      {address.version && <VersionTag name={address.version} />}
      {address.locale && <LocaleTag locale={address.locale} />}
    </span>
  );
  const setting = { locale: address.locale ?? site.globalLocale, zone: site.timeZone, titles: {} };
  return (
    <form
      className="grid grid-cols-1 gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        void save(false);
      }}
    >
      {children}
      <Labelled
        label={field.label}
        aside={tags}
        error={error}
        help={field.synced && t("This field is the same in every locale.")}
      >
        {(control) => (
          <FieldControl
            {...control}
            {...{ field, setting }}
            ref={focus}
            value={entry}
            onChange={setEntry}
            readOnly={!mayEdit}
          />
        )}
      </Labelled>
      {!mayEdit && (
        <Notice tone="info">
          {needsEvent
            ? t("This record is not in the event yet, and adding it takes the right to publish.")
            : t("You may not edit this.")}
        </Notice>
      )}
      {mayEdit && (
        <EditEffect reach={view.reach} condition={t("Once it is published:")} isHeld={!mayPublish}>
          {!revision && <p>{t("Only this field is set here. The others stay inherited.")}</p>}
        </EditEffect>
      )}
      {mayPublish && revision && !isReady && (
        <Notice tone="caution">
          {t("This version is not ready. Publishing makes it ready, with all its other changes.")}
        </Notice>
      )}
      {mayPublish && draft && draft.otherFields.length > 0 && (
        <Notice tone="caution">{t("This row’s draft has other edits too, which are published with this one.")}</Notice>
      )}
      <div className="flex flex-wrap items-center justify-end gap-2">
        <a
          href={withBase(
            rowPath(
              resource,
              revision ? address : { id: address.id, version: request.version, locale: address.locale },
            ),
          )}
          className="me-auto text-sm link"
        >
          {t("Open in the admin")}
        </a>
        {mayEdit && (
          <Button type="submit" variant={mayPublish ? "secondary" : "primary"} busy={busy}>
            {t("Save draft")}
          </Button>
        )}
        {mayPublish && (
          <Button variant="primary" onClick={() => busy || save(true)}>
            {t("Publish")}
          </Button>
        )}
      </div>
    </form>
  );
}
