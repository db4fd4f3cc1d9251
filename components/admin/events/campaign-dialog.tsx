"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import { useNow } from "next-intl";
import { useRouter } from "next/navigation";
import { type ReactNode, type SubmitEvent, useState } from "react";
import { FormProvider, useForm, useWatch } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import type { ActionResult } from "@/lib/admin/action-result";
import { eventPath } from "@/lib/admin/paths";
import type { ResourceView } from "@/lib/admin/site-view";
import type { Campaign, CampaignInput } from "@/lib/features/campaigns/plan-campaign";
import type { Event } from "@/lib/features/events/event";
import type { Values } from "@/lib/schema/row";
import { Choice, Select } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useInSentence, useText } from "../../ui/use-text";
import { call } from "../call";
import { entrySchema, toEntries } from "../fields/entries";
import { FormField } from "../form/form-field";
import { useSite } from "../site-context";
import { showFailure, useAction } from "../use-action";
import { CampaignMarkets } from "./campaign-markets";
import { EventFields, useEventForm } from "./event-form";
import { useSample } from "./use-sample";

type Recipe = ResourceView["recipes"][number];

/** Enough that some are likely to be on the site. */
const SAMPLED = 20;

interface Props {
  resource: ResourceView;
  ids: number[];
  /** One that has these records already. Without it, a new one is planned. */
  event?: Event;
  /** The markets that are not chosen at first. */
  leftOut?: readonly string[];
  onClose: () => void;
}

/** A campaign on one screen: when, where and what, with a sample of what each market will get. */
export function CampaignDialog({ resource, ids, event, leftOut = [], onClose }: Props): ReactNode {
  const t = useText();
  const inSentence = useInSentence();
  const site = useSite();
  const router = useRouter();
  const now = useNow();
  const { busy, run } = useAction();
  const dates = useEventForm(event, { needsStart: !event });
  const [recipe, setRecipe] = useState(resource.recipes[0] as Recipe);
  const [locales, setLocales] = useState(() =>
    site.locales.flatMap(({ code, isEditable }) =>
      isEditable && !leftOut.includes(code) && (resource.traits.locale || code === site.globalLocale) ? code : [],
    ),
  );
  const [publishReady, setReady] = useState(!resource.needsApproval);
  const [isDone, setDone] = useState(false);
  const schema: z.ZodType<Values, Values> = z.object(
    Object.fromEntries(recipe.args.map((field) => [field.name, entrySchema(t, field, site.timeZone)])),
  );
  const argsForm = useForm<Values>({
    defaultValues: toEntries(recipe.args, undefined),
    resolver: zodResolver(schema),
    mode: "onChange",
  });
  const args = schema.safeParse(useWatch({ control: argsForm.control })).data;

  const plan = (values: Omit<CampaignInput, "recipe" | "locales">): Promise<ActionResult<Campaign>> =>
    call("campaigns.plan", { resource: resource.name, recipe: recipe.name, values: { ...values, locales } });
  // Until there are dates, the sample is of today.
  const timing = dates.timing?.scheduledStartAt ? dates.timing : { scheduledStartAt: now };
  const tried = event ? { eventId: event.id } : { event: { name: t("New event"), ...timing } };
  const { result: sample, isStale } = useSample(
    () => plan({ ...tried, args, ids: ids.slice(0, SAMPLED), dryRun: true }),
    args && locales.length > 0 ? JSON.stringify([recipe.name, args, locales, tried]) : undefined,
  );

  async function create(values: Values): Promise<void> {
    if (!args) return;
    const result = await run(() =>
      plan({ ids, args, publishReady, ...(event ? { eventId: event.id } : { event: values }) }),
    );
    if (!result.ok) return showFailure(dates.form, result);
    const { records, skipped, event: planned } = result.data;
    toast(t("Planned for {count, plural, one {# record} other {# records}}.", { count: records }), {
      description:
        skipped.length > 0 &&
        t(
          "{count, plural, one {# was} other {# were}} left alone: not on the site at the start, or with nothing to change.",
          {
            count: skipped.length,
          },
        ),
    });
    setDone(true);
    if (!event) return router.push(eventPath(planned?.id ?? 0, { resource: resource.name }));
    router.refresh();
    onClose();
  }

  async function submit(submitted: SubmitEvent): Promise<void> {
    submitted.preventDefault();
    await argsForm.trigger(undefined, { shouldFocus: true });
    await dates.form.handleSubmit(create)();
  }

  function chooseRecipe(name: string): void {
    const chosen = resource.recipes.find((other) => other.name === name) as Recipe;
    setRecipe(chosen);
    argsForm.reset(toEntries(chosen.args, undefined));
  }

  const problem = dates.form.formState.errors.root?.message ?? (sample?.ok === false && !isStale && sample.message);
  const counted = { count: ids.length, one: inSentence(resource.singularLabel), many: inSentence(resource.label) };
  return (
    <Dialog
      shape="wide"
      title={event ? t("Change all in “{name}”", { name: event.name }) : t("Plan a campaign")}
      description={t(
        "For {count, plural, one {# {one}} other {# {many}}}. All that it does not change goes on following the usual version.",
        counted,
      )}
      onClose={onClose}
    >
      <form noValidate onSubmit={submit} className="grid grid-cols-1 gap-4">
        <div className="grid grid-cols-1 items-start gap-x-8 gap-y-3 sm:grid-cols-2">
          {!event && (
            <div className="grid grid-cols-1 gap-3">
              <EventFields {...dates} />
            </div>
          )}
          <div className={event ? "contents" : "grid grid-cols-1 gap-3"}>
            <Labelled label={t("The change")} help={recipe.help}>
              {(control) => (
                <Select {...control} value={recipe.name} onChange={({ target }) => chooseRecipe(target.value)}>
                  {resource.recipes.map(({ name, label }) => (
                    <option key={name} value={name}>
                      {label}
                    </option>
                  ))}
                </Select>
              )}
            </Labelled>
            <div key={recipe.name} className="grid grid-cols-1 gap-3">
              <FormProvider {...argsForm}>
                {recipe.args.map((field) => (
                  <FormField
                    key={field.name}
                    field={field}
                    setting={{ locale: site.globalLocale, zone: site.timeZone, titles: {} }}
                    readOnly={false}
                  />
                ))}
              </FormProvider>
            </div>
          </div>
        </div>
        <CampaignMarkets
          {...{ resource, isStale }}
          timing={dates.timing}
          chosen={locales}
          onChoose={setLocales}
          sample={sample?.ok ? sample.data.sample : []}
        />
        <div className="sticky -bottom-5 -mx-5 -mb-5 flex flex-wrap items-center justify-between gap-3 border-t bg-raised px-5 py-3 *:last:ms-auto *:last:mt-0">
          <div className="grid w-full grid-cols-1 gap-2 empty:hidden">
            {locales.length === 0 && <Notice tone="caution">{t("Choose at least one market.")}</Notice>}
            {sample?.ok && !isStale && sample.data.records === 0 && ids.length <= SAMPLED && (
              <Notice tone="caution">
                {t(
                  "This would change nothing: the chosen markets do not have these records at the start, or there is nothing to change in them.",
                )}
              </Notice>
            )}
            {dates.isOpen && (event ?? (publishReady && dates.timing?.scheduledStartAt)) && (
              <Notice tone="caution">
                {t("With these dates it is running, so visitors see what is ready at once.")}
              </Notice>
            )}
            {problem && <Notice tone="danger">{problem}</Notice>}
          </div>
          {!event && (
            <Choice
              type="checkbox"
              label={t("Ready: it starts by itself")}
              help={resource.needsApproval && t("It becomes ready when a review is approved.")}
              disabled={resource.needsApproval}
              checked={publishReady}
              onChange={({ target }) => setReady(target.checked)}
            />
          )}
          <DialogButtons type="submit" busy={busy || isDone} disabled={locales.length === 0}>
            {event ? t("Apply the change") : publishReady ? t("Schedule the campaign") : t("Save, not ready")}
          </DialogButtons>
        </div>
      </form>
    </Dialog>
  );
}
