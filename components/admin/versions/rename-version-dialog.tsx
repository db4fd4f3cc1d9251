"use client";
import { zodResolver } from "@hookform/resolvers/zod";
import type { ReactNode } from "react";
import { useForm } from "react-hook-form";
import { z } from "zod";
import { versionNameSchema } from "@/lib/model/resources/value-schemas";
import { Input } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { showFailure, useAction } from "../use-action";
import type { VersionDialogProps } from "./dialog-props";

const schema = z.object({ name: versionNameSchema });

export function RenameVersionDialog(props: VersionDialogProps & { onDone: (name: string) => void }): ReactNode {
  const { resource, record, version, onClose, onDone } = props;
  const t = useText();
  const { busy, run } = useAction();
  const form = useForm({ resolver: zodResolver(schema), defaultValues: { name: version.name } });
  const { errors } = form.formState;

  async function submit({ name }: z.output<typeof schema>): Promise<void> {
    const result = await run(() =>
      call("versions.rename", { resource: resource.name, id: record.id, version: version.name, name }),
    );
    if (!result.ok) return showFailure(form, result);
    onClose();
    onDone(name);
  }

  return (
    <Dialog title={t("Rename “{name}”", { name: version.name })} onClose={onClose}>
      <form noValidate onSubmit={form.handleSubmit(submit)}>
        <Labelled label={t("Name")} error={(errors.name ?? errors.root)?.message}>
          {(control) => <Input {...control} {...form.register("name")} dir="auto" autoComplete="off" />}
        </Labelled>
        <DialogButtons type="submit" busy={busy}>
          {t("Rename")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
