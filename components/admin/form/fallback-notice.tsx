"use client";
import { Languages } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { Row } from "@/lib/schema/row";
import { Button } from "../../ui/button";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

export function FallbackNotice({ resource, row, locale }: { resource: string; row: Row; locale: string }): ReactNode {
  const t = useText();
  const site = useSite();
  const { busy, run } = useAction();
  const [isWithholding, setWithholding] = useState(false);
  const address = { id: row.id, version: row.version, locale, inherit: true };
  const { needsApproval, traits } = site.resource(resource);
  const { visible } = traits;
  const withheld = { withheld: true, ...(visible && { publishReady: !needsApproval }) };
  const names = { wanted: site.localeName(locale), shown: site.localeName(row.locale ?? locale) };

  async function localize(): Promise<void> {
    const result = await run(() => call("form.localize", { resource, ...address }));
    if (!result.ok) toast.error(result.message);
    else if (visible) toast(t("Added to {wanted}. Translate it, then mark it ready.", names));
    else toast(t("Added to {wanted}. Visitors see the same as before until you publish a change.", names));
  }

  const action = site.can("edit", resource) && site.canEditLocale(locale) && (
    <div className="flex gap-2">
      {site.can("publish", resource) && (visible || !needsApproval) && (
        <Button onClick={() => setWithholding(true)}>{t("Withhold…")}</Button>
      )}
      <Button variant="primary" busy={busy} onClick={localize}>
        {!busy && <Languages />}
        {t("Localize")}
      </Button>
    </div>
  );
  return (
    <Notice tone="info" action={action}>
      {t("There is no copy in {wanted} yet. This is the row in {shown}, which cannot be changed from here.", names)}
      {isWithholding && (
        <ConfirmDialog
          title={t("Withhold it from {wanted}?", names)}
          description={t(
            "For as long as this version’s window lasts, that market gets no fallback either. Removing the localization undoes this.",
          )}
          warning={needsApproval && t("It becomes ready when a review is approved.")}
          confirmLabel={t("Withhold")}
          action={() => call("form.localize", { resource, ...address, values: withheld })}
          onClose={() => setWithholding(false)}
        />
      )}
    </Notice>
  );
}
