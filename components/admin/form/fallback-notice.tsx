"use client";
import { Languages } from "lucide-react";
import type { ReactNode } from "react";
import { toast } from "sonner";
import type { Row } from "@/lib/schema/row";
import { localizeRowAction } from "@/server/actions/records";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

export function FallbackNotice({ resource, row, locale }: { resource: string; row: Row; locale: string }): ReactNode {
  const t = useText();
  const site = useSite();
  const { busy, run } = useAction();
  const names = { wanted: site.localeName(locale), shown: site.localeName(row.locale ?? locale) };

  async function localize(): Promise<void> {
    const result = await run(() => localizeRowAction(resource, { id: row.id, version: row.version, locale }));
    if (result.ok) toast(t("Copied into {wanted}. Translate it, then mark it ready.", names));
    else toast.error(result.message);
  }

  const action = site.can(locale === site.globalLocale ? "edit-global" : "edit") && (
    <Button variant="primary" busy={busy} onClick={localize}>
      {!busy && <Languages />}
      {t("Localize")}
    </Button>
  );
  return (
    <Notice tone="info" action={action}>
      {t("There is no copy in {wanted} yet. This is the row in {shown}, which cannot be changed from here.", names)}
    </Notice>
  );
}
