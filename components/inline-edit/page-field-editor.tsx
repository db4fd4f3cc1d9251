"use client";
import { Languages } from "lucide-react";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { FieldView } from "@/lib/admin/field-view";
import type { FieldSubject } from "@/lib/features/messages/sightings";
import type { Field } from "@/lib/model/resources/field";
import { call } from "../admin/call";
import { useSite } from "../admin/site-context";
import { useAction } from "../admin/use-action";
import { useLoaded } from "../admin/use-loaded";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { useText } from "../ui/use-text";
import { FieldForm } from "./field-form";
import { Loaded } from "./loaded";

interface Props {
  subject: FieldSubject;
  field: Field;
  pageLocale: string;
  onClose: () => void;
}

/** Edits the row of the page's locale. Where the page shows a fallback, it offers to make that row. */
export function PageFieldEditor({ subject, field, pageLocale, onClose }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const { busy, run } = useAction();
  const [wanted, setWanted] = useState({ locale: pageLocale });
  const result = useLoaded(() => call("form.field", { ...subject, ...wanted }), wanted);
  const { resource, id, version, locale: shown = pageLocale } = subject;
  const names = { wanted: site.localeName(pageLocale), shown: site.localeName(shown) };

  async function localize(): Promise<void> {
    const copied = await run(() => call("form.localize", { resource, id, version, locale: pageLocale }));
    if (copied.ok || copied.code === "conflict") setWanted({ locale: pageLocale });
    else toast.error(copied.message);
  }

  const offer = (
    <div className="grid gap-3">
      <Notice tone="info">
        {t("There is no copy in {wanted} yet, so this page shows the text in {shown}.", names)}
      </Notice>
      <div className="flex flex-wrap justify-end gap-2">
        {site.canEditLocale(shown) && (
          <Button onClick={() => setWanted({ locale: shown })}>{t("Edit the original")}</Button>
        )}
        {site.canEditLocale(pageLocale) && (
          <Button variant="primary" busy={busy} onClick={localize}>
            {!busy && <Languages />}
            {t("Localize")}
          </Button>
        )}
      </div>
    </div>
  );
  const form = (view: FieldView): ReactNode => <FieldForm {...{ resource, field, onClose }} loaded={view} />;
  return <Loaded result={result}>{(view) => (view.isFallback && !field.synced ? offer : form(view))}</Loaded>;
}
