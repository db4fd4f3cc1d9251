import type { ReactNode } from "react";
import { useForm } from "react-hook-form";
import type { ActionResult } from "@/lib/admin/action-result";
import { Input } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { showFailure, useAction } from "../use-action";

interface Props {
  title: string;
  description?: string;
  confirmLabel: string;
  name?: string;
  action: (name: string) => Promise<ActionResult<unknown>>;
  onClose: () => void;
}

/** Asks for the name of a file or a folder. */
export function NameDialog({ title, description, confirmLabel, name = "", action, onClose }: Props): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const form = useForm({ defaultValues: { name } });
  const { errors } = form.formState;

  async function submit(values: { name: string }): Promise<void> {
    const result = await run(() => action(values.name));
    if (result.ok) onClose();
    else showFailure(form, result);
  }

  return (
    <Dialog {...{ title, description, onClose }}>
      <form noValidate onSubmit={form.handleSubmit(submit)}>
        <Labelled label={t("Name")} error={(errors.name ?? errors.root)?.message}>
          {(control) => (
            <Input
              {...control}
              {...form.register("name")}
              dir="auto"
              autoComplete="off"
              // Typing replaces the name, and leaves the extension.
              onFocus={({ target }) => target.setSelectionRange(0, target.value.replace(/\.\w{1,5}$/, "").length)}
            />
          )}
        </Labelled>
        <DialogButtons type="submit" busy={busy}>
          {confirmLabel}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
