"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useState, type SubmitEvent } from "react";
import type { EditableMessage } from "@/lib/messages/editable";
import { saveMessageAction } from "@/server/actions/messages";
import { useSite } from "../admin/site-context";
import { useAction } from "../admin/use-action";
import { Textarea } from "../ui/controls";
import { Dialog, DialogButtons } from "../ui/dialog";
import { Labelled } from "../ui/labelled";
import { useText } from "../ui/use-text";

interface Props {
  locale: string;
  message: EditableMessage;
  onClose: () => void;
}

/** Edits a message's ICU source, never the text that it was rendered to. */
export function MessageEditor({ locale, message, onClose }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const router = useRouter();
  const { busy, run } = useAction();
  const [value, setValue] = useState(message.value);
  const [error, setError] = useState<string>();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const result = await run(() => saveMessageAction({ locale, key: message.key, value, previous: message.value }));
    if (result.ok) return onClose();
    setError(result.issues[0]?.message ?? result.message);
    // Having been told of the other edit, the user may now save over it.
    if (result.code === "conflict") router.refresh();
  }

  return (
    <Dialog title={t("Edit text")} description={<code className="text-xs">{message.key}</code>} onClose={onClose}>
      <form onSubmit={submit} className="grid gap-4">
        <Labelled
          label={site.localeName(locale)}
          error={error}
          help={t("Visitors see it as soon as it is saved. Save it empty to bring back the original.")}
        >
          {(control) => (
            <Textarea
              {...control}
              lang={locale}
              dir="auto"
              value={value}
              onChange={(event) => setValue(event.target.value)}
            />
          )}
        </Labelled>
        <div className="rounded-md bg-hover p-2.5 text-sm">
          <p className="mb-0.5 text-xs text-muted">
            {t("Source, in {locale}", { locale: site.localeName(site.globalLocale) })}
          </p>
          <bdi lang={site.globalLocale}>{message.source}</bdi>
        </div>
        <DialogButtons type="submit" busy={busy}>
          {t("Save")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
