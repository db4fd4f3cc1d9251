"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import type { ReactNode } from "react";
import { FormProvider, useForm } from "react-hook-form";
import { toast } from "sonner";
import { z } from "zod";
import type { ActionView } from "@/lib/admin/site-view";
import type { ActionInput } from "@/lib/features/actions/run-action";
import type { Values } from "@/lib/schema/row";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { entrySchema, toEntries } from "../fields/entries";
import { FormField } from "../form/form-field";
import { useSite } from "../site-context";
import { showFailure, useAction } from "../use-action";
import { useLoaded } from "../use-loaded";

export interface Props {
  resource: string;
  action: ActionView;
  target: Omit<ActionInput, "args">;
  onClose: () => void;
  onDone?: () => void;
}

/** Asks for the arguments of one of a resource's own actions, and runs it. */
export function ActionDialog({ resource, action, target, onClose, onDone }: Props): ReactNode {
  const t = useText();
  const { timeZone: zone, globalLocale } = useSite();
  const { busy, run } = useAction();
  const schema: z.ZodType<Values, Values> = z.object(
    Object.fromEntries(action.args.map((field) => [field.name, entrySchema(t, field, zone)])),
  );
  const form = useForm<Values>({ defaultValues: toEntries(action.args, undefined), resolver: zodResolver(schema) });
  const { errors } = form.formState;
  const live = useLoaded(() => call("list.liveTargets", { resource, ...target }), action.mayWrite);

  const submit = form.handleSubmit(async (args) => {
    const result = await run(() => call("actions.run", { resource, action: action.name, values: { ...target, args } }));
    if (!result.ok) return showFailure(form, result);
    toast(
      result.data.message ??
        t("Done for {count, plural, one {# record} other {# records}}.", { count: result.data.records }),
    );
    onClose();
    onDone?.();
  });

  return (
    <Dialog
      title={action.label}
      description={t("{count, plural, one {# record} other {# records}}", { count: target.ids.length })}
      onClose={onClose}
    >
      <FormProvider {...form}>
        <form noValidate onSubmit={submit} className="grid grid-cols-1 gap-4">
          {action.help && <Notice tone={action.danger ? "caution" : "info"}>{action.help}</Notice>}
          {action.args.map((field) => (
            <FormField
              key={field.name}
              field={field}
              setting={{ locale: target.locale ?? globalLocale, zone, titles: {} }}
              readOnly={false}
            />
          ))}
          {live?.ok && live.data > 0 && (
            <Notice tone="caution">
              {target.ids.length === 1
                ? t("This record is live. Visitors see what this changes at once.")
                : t(
                    "{count, plural, one {# of these records is} other {# of these records are}} live. Visitors see what this changes at once.",
                    { count: live.data },
                  )}
            </Notice>
          )}
          {live?.ok === false && (
            <Notice tone="caution">
              {t("This may change what is live, which could not be checked. {reason}", { reason: live.message })}
            </Notice>
          )}
          {errors.root && <Notice tone="danger">{errors.root.message}</Notice>}
          <DialogButtons
            type="submit"
            variant={action.danger ? "danger" : "primary"}
            busy={busy}
            disabled={action.mayWrite && !live}
          >
            {action.label}
          </DialogButtons>
        </form>
      </FormProvider>
    </Dialog>
  );
}
