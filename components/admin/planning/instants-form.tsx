"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import { type ReactNode, useState } from "react";
import { FormProvider, useForm } from "react-hook-form";
import { z } from "zod";
import type { DifferencesView } from "@/lib/admin/differences-view";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { instantEntrySchema } from "../fields/entries";
import { ZoneSelect } from "../fields/zone-select";
import { InstantField } from "../form/instant-field";
import type { QueryState } from "../list/use-query-state";
import { useSite } from "../site-context";

/** The two instants to compare. An empty one goes back to its default: now, and the next change. */
export function InstantsForm({ view, query }: { view: DifferencesView; query: QueryState }): ReactNode {
  const t = useText();
  const [zone, setZone] = useState(useSite().timeZone);
  const instant = instantEntrySchema(t, zone);
  const form = useForm({
    resolver: zodResolver(z.object({ from: instant, to: instant })),
    values: { from: view.from, to: view.to },
  });
  const submit = form.handleSubmit(({ from, to }) =>
    query.go({ from: from?.toISOString(), to: to?.toISOString(), page: undefined }),
  );
  return (
    <FormProvider {...form}>
      <form
        noValidate
        onSubmit={submit}
        className="grid grid-cols-1 items-start gap-x-5 gap-y-3 border-b p-4 sm:grid-cols-2 md:px-6 xl:grid-cols-[19rem_19rem_13rem_auto]"
      >
        <InstantField name="from" label={t("From")} zone={zone} />
        <InstantField name="to" label={t("To")} zone={zone} />
        <ZoneSelect zones={view.timeZones} value={zone} onChange={setZone} />
        <Button type="submit" variant="primary" className="w-fit sm:mt-6" busy={query.isPending}>
          {t("Compare")}
        </Button>
      </form>
    </FormProvider>
  );
}
