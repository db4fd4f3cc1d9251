"use client";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { liveRow } from "@/lib/model/publishing/live-rule";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";
import type { VersionDialogProps } from "./dialog-props";

export function DeleteVersionDialog(props: VersionDialogProps & { onDone: () => void }): ReactNode {
  const { resource, record, version, onClose, onDone } = props;
  const t = useText();
  const site = useSite();
  const format = useFormatter();
  const { name, liveIn } = version;
  const others = record.versions.filter((other) => other.name !== name);
  const successor = liveRow(
    others.flatMap(({ rows }) => rows),
    record.market,
    record.now,
  )?.version;
  const market = site.localeName(record.locale);

  const isOnlyBase = others.every(({ rows }) =>
    rows.every(({ ownFields, status }) => ownFields || status === "expired"),
  );
  const heirs = others.flatMap((other) => (isOnlyBase && other.status !== "expired" ? other.name : []));

  const warnings = [
    liveIn.length > 0 && t("This version is live in {locales}.", { locales: format.list(liveIn.map(site.localeName)) }),
    version.status === "live" &&
      (successor
        ? t("In {market}, visitors will see “{successor}” at once.", { market, successor })
        : t("In {market}, the record will go offline at once.", { market })),
    version.status === "withheld" && successor && t("The record will no longer be withheld from {market}.", { market }),
    heirs.length > 0 &&
      t("{versions} {count, plural, one {inherits} other {inherit}} from it, and cannot be shown without it.", {
        versions: format.list(heirs),
        count: heirs.length,
      }),
    others.length === 0 && t("It is the only version, so the whole record goes with it."),
  ];
  const revisions = Object.fromEntries(version.rows.map((row) => [row.locale ?? site.globalLocale, row.revision]));

  return (
    <ConfirmDialog
      title={t("Delete “{name}”?", { name })}
      description={t("It moves to the trash{count, plural, one {} other { in all its # locales}}.", {
        count: version.rows.length,
      })}
      warning={warnings.filter(Boolean).join(" ")}
      confirmLabel={liveIn.length > 0 ? t("Delete the live version") : t("Delete version")}
      action={() => call("versions.delete", { resource: resource.name, id: record.id, version: name, revisions })}
      onDone={() => {
        toast(t("“{name}” is deleted.", { name }));
        onDone();
      }}
      onClose={onClose}
    />
  );
}
