"use client";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { ResourceView } from "@/lib/admin/site-view";
import { unique } from "@/lib/base/collections/group-by";
import type { LocalizeReport } from "@/lib/features/translation/localize-records";
import { Choice, Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { CopyChoice } from "../inheritance/copy-choice";
import { useSite } from "../site-context";
import { useLoaded } from "../use-loaded";

interface Props {
  resource: ResourceView;
  ids: number[];
  from?: string;
  /** The version that is open, to which the copy can be limited. */
  version?: string;
  onClose: () => void;
}

function Outlook({ report: { created, existing, withoutSource } }: { report: LocalizeReport }): ReactNode {
  const t = useText();
  const { briefLocaleName, globalLocale } = useSite();
  const titles = unique(existing.map(({ title, locale }) => `${title} · ${briefLocaleName(locale ?? globalLocale)}`));
  const named = titles.slice(0, 3);
  return (
    <Notice tone="info">
      <p>
        {t("{created, plural, =0 {No new translations} one {# new translation} other {# new translations}}.", {
          created,
        })}
      </p>
      {existing.length > 0 && (
        <p>
          {t("{count, plural, one {# translation exists} other {# translations exist}} already:", {
            count: existing.length,
          })}{" "}
          {named.join(", ")}
          {titles.length > named.length && ", …"}
        </p>
      )}
      {withoutSource > 0 && (
        <p>
          {t("{withoutSource, plural, one {# record has} other {# records have}} nothing to copy from.", {
            withoutSource,
          })}
        </p>
      )}
    </Notice>
  );
}

export function LocalizeDialog({ resource, ids, version, onClose, ...props }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const [from, setFrom] = useState(props.from ?? site.globalLocale);
  const [chosen, setChosen] = useState<string[]>([]);
  const [onlyVersion, setOnlyVersion] = useState(false);
  const [wantsCopy, setWantsCopy] = useState(false);
  // A locale inherits only along its fallbacks. Another locale's text can only be copied.
  const isCopy = wantsCopy || from !== site.globalLocale;
  // Agreeing to replace some translations is not agreeing to replace others.
  const [overwriteFor, setOverwriteFor] = useState<string>();
  const input = {
    ids,
    from,
    to: chosen.filter((locale) => locale !== from),
    version: onlyVersion ? version : undefined,
  };
  const key = JSON.stringify(input);
  const plan = useLoaded(
    () => call("translations.localize", { resource: resource.name, ...input, dryRun: true }),
    input.to.length > 0 && key,
  );
  const report = plan?.ok ? plan.data : undefined;
  const overwrite = overwriteFor === key;

  return (
    <ConfirmDialog
      title={t("Localize {count, plural, one {this record} other {# records}}", { count: ids.length })}
      description={
        !isCopy
          ? t(
              "Each version that is not over is added to those locales. It inherits every field there until you translate or change it.",
            )
          : resource.traits.visible
            ? t(
                "Each version that is not over is copied. The copies are not ready, and keep their source’s dates or event.",
              )
            : t("Each version that is not over is copied. A copy that would change what visitors see waits as a draft.")
      }
      warning={
        overwrite &&
        (resource.traits.visible
          ? t("Their text is replaced by the source’s and they are no longer ready. The history keeps the old text.")
          : t("The source’s text goes into their drafts. Visitors keep the translations until those are published."))
      }
      variant={overwrite ? "danger" : "primary"}
      confirmLabel={overwrite ? t("Localize and replace") : t("Localize")}
      isBlocked={!report || (report.created === 0 && !overwrite)}
      action={() => call("translations.localize", { resource: resource.name, ...input, overwrite, inherit: !isCopy })}
      onDone={({ created, existing }) =>
        toast(
          t("{count, plural, one {# translation} other {# translations}} begun.", {
            count: created + (overwrite ? existing.length : 0),
          }),
        )
      }
      onClose={onClose}
    >
      <Labelled label={t("Copy from")}>
        {(control) => (
          <Select {...control} value={from} onChange={({ target }) => setFrom(target.value)}>
            {site.locales.map(({ code, name }) => (
              <option key={code} value={code}>
                {name}
              </option>
            ))}
          </Select>
        )}
      </Labelled>
      <fieldset className="grid gap-2">
        <legend className="mb-2 text-sm font-medium">{t("Into")}</legend>
        {site.locales
          .filter(({ code, isEditable }) => isEditable && code !== from)
          .map(({ code, name }) => (
            <Choice
              key={code}
              type="checkbox"
              label={name}
              checked={chosen.includes(code)}
              onChange={({ target }) =>
                setChosen(target.checked ? [...chosen, code] : chosen.filter((other) => other !== code))
              }
            />
          ))}
      </fieldset>
      {version && (
        <div className="border-t pt-3">
          <Choice
            type="checkbox"
            label={t("Only the version “{version}”", { version })}
            checked={onlyVersion}
            onChange={({ target }) => setOnlyVersion(target.checked)}
          />
        </div>
      )}
      {from === site.globalLocale && <CopyChoice isCopy={wantsCopy} onChange={setWantsCopy} />}
      {plan?.ok === false && <Notice tone="danger">{plan.message}</Notice>}
      {report && <Outlook report={report} />}
      {report && report.existing.length > 0 && (
        <Choice
          type="checkbox"
          label={t("Replace the existing translations")}
          checked={overwrite}
          onChange={({ target }) => setOverwriteFor(target.checked ? key : undefined)}
          help={resource.traits.visible && t("Those that are live go offline at once, and visitors get a fallback.")}
        />
      )}
    </ConfirmDialog>
  );
}
