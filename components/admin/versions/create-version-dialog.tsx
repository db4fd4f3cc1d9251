"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { useForm, useWatch } from "react-hook-form";
import { z } from "zod";
import { rowPath } from "@/lib/admin/paths";
import { versionNameSchema } from "@/lib/model/resources/value-schemas";
import { Choice, Input, Select } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { CopyChoice } from "../inheritance/copy-choice";
import { useSite } from "../site-context";
import { showFailure, useAction } from "../use-action";
import type { VersionDialogProps } from "./dialog-props";

const schema = z.object({ name: versionNameSchema, from: z.string() });

export function CreateVersionDialog({ resource, record, version, onClose }: VersionDialogProps): ReactNode {
  const t = useText();
  const site = useSite();
  const router = useRouter();
  const { run } = useAction();
  const form = useForm({ resolver: zodResolver(schema), defaultValues: { name: "", from: version.name } });
  const { errors, isSubmitting, isSubmitSuccessful } = form.formState;
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const [isCopy, setCopy] = useState(false);

  const from = useWatch({ control: form.control, name: "from" });
  const offered = record.versions.find(({ name }) => name === from)?.rows.flatMap(({ locale }) => locale ?? []) ?? [];
  const locales = offered.filter((locale) => !leftOut.includes(locale) && site.canEditLocale(locale));

  async function submit(input: z.output<typeof schema>): Promise<void> {
    const request = {
      id: record.id,
      ...input,
      inherit: !isCopy,
      locales: resource.traits.locale ? locales : undefined,
    };
    const result = await run(() => call("versions.create", { resource: resource.name, ...request }));
    if (!result.ok) return showFailure(form, result);
    const locale = record.market.chain.find((code) => locales.includes(code)) ?? locales[0] ?? record.locale;
    router.push(rowPath(resource.name, { id: record.id, version: input.name, locale }));
  }

  return (
    <Dialog
      title={t("New version")}
      description={
        resource.traits.visible
          ? t("It inherits every field until you change it. Visitors do not see it until you mark it ready.")
          : resource.traits.schedule
            ? t("It inherits every field until you change it. Visitors do not see it until you publish it.")
            : t(
                "As the newest version, it is live at once. It shows what visitors see now; whatever differs waits in a draft.",
              )
      }
      onClose={onClose}
    >
      <form noValidate onSubmit={form.handleSubmit(submit)} className="grid gap-4">
        {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
        <Labelled label={t("Name")} error={errors.name?.message}>
          {(control) => (
            <Input
              {...control}
              {...form.register("name")}
              dir="auto"
              autoComplete="off"
              placeholder={t("Black Friday")}
            />
          )}
        </Labelled>
        <Labelled label={t("Start from")}>
          {(control) => (
            <Select {...control} {...form.register("from")}>
              {record.versions.map(({ name }) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
        {offered.length > 1 && (
          <fieldset className="grid gap-2">
            <legend className="mb-2 text-sm font-medium">{t("Locales")}</legend>
            {offered.map((locale) => (
              <Choice
                key={locale}
                type="checkbox"
                label={site.localeName(locale)}
                checked={locales.includes(locale)}
                disabled={!site.canEditLocale(locale)}
                onChange={({ target }) =>
                  setLeftOut(target.checked ? leftOut.filter((code) => code !== locale) : [...leftOut, locale])
                }
              />
            ))}
            {locales.length < offered.length && (
              <Notice tone="caution">
                {t("A locale that is left out keeps showing its own translation while this version is live.")}
              </Notice>
            )}
          </fieldset>
        )}
        <CopyChoice isCopy={isCopy} onChange={setCopy} />
        <DialogButtons type="submit" busy={isSubmitting || isSubmitSuccessful}>
          {t("Create version")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
