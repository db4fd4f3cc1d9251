"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import { type ReactNode, useState } from "react";
import { FormProvider, useForm } from "react-hook-form";
import { z } from "zod";
import type { Preview } from "@/lib/features/preview/preview";
import { call } from "../admin/call";
import { instantEntrySchema } from "../admin/fields/entries";
import { ZoneSelect } from "../admin/fields/zone-select";
import { InstantField } from "../admin/form/instant-field";
import { useSite } from "../admin/site-context";
import { showFailure, useAction } from "../admin/use-action";
import { Choice } from "../ui/controls";
import { Dialog, DialogButtons } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { useText } from "../ui/use-text";

interface Props {
  locale: string;
  preview: Preview | undefined;
  onClose: () => void;
}

/** Takes the time on the clock of the page's market. */
export function TravelDialog({ locale, preview, onClose }: Props): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const [zone, setZone] = useState(useSite().zoneOf(locale));
  const form = useForm({
    resolver: zodResolver(
      z.object({
        at: instantEntrySchema(t, zone),
        ignoreReady: z.boolean(),
        includeDrafts: z.boolean(),
        isPseudo: z.boolean(),
      }),
    ),
    defaultValues: { ignoreReady: false, includeDrafts: false, isPseudo: false, ...preview, at: preview?.at ?? null },
  });
  const { errors } = form.formState;

  const submit = form.handleSubmit(async ({ at, ...flags }) => {
    const result = await run(() => call("preview.travel", { ...flags, at: at ?? undefined }));
    if (result.ok) onClose();
    else showFailure(form, result);
  });

  return (
    <Dialog
      title={t("Time travel")}
      description={t("See the site at any instant. Only this browser is affected.")}
      onClose={onClose}
    >
      <FormProvider {...form}>
        <form noValidate onSubmit={submit} className="grid grid-cols-1 gap-4">
          {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
          <InstantField name="at" label={t("Instant")} zone={zone} help={t("Empty means now.")} />
          <ZoneSelect value={zone} onChange={setZone} />
          <Choice type="checkbox" label={t("Include rows that are not ready")} {...form.register("ignoreReady")} />
          <Choice type="checkbox" label={t("Include drafts")} {...form.register("includeDrafts")} />
          <Choice
            type="checkbox"
            label={t("Pseudo-locale")}
            help={t("Accents, lengthens and brackets every text, to show what is hard-coded or cut off.")}
            {...form.register("isPseudo")}
          />
          <DialogButtons type="submit" busy={busy}>
            {t("Show the site")}
          </DialogButtons>
        </form>
      </FormProvider>
    </Dialog>
  );
}
