"use client";
import { type ReactNode, useState, type SubmitEvent } from "react";
import { withoutBase } from "@/lib/base/network/mount-paths";
import type { Preview } from "@/lib/features/preview/preview";
import { call } from "../admin/call";
import { useTimes } from "../admin/time/use-times";
import { useAction } from "../admin/use-action";
import { Input, Select } from "../ui/controls";
import { Copyable } from "../ui/copyable";
import { Dialog, DialogButtons } from "../ui/dialog";
import { Labelled } from "../ui/labelled";
import { Notice } from "../ui/notice";
import { useText } from "../ui/use-text";

const LIFETIMES = [1, 7, 30, 90];

export function ShareDialog({
  preview,
  zone,
  address,
  onClose,
}: {
  preview: Preview;
  zone: string;
  address?: string;
  onClose: () => void;
}): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const [at] = useState(() => preview.at ?? new Date());
  const [outcome, setOutcome] = useState<{ path?: string; error?: string }>({});

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const data = new FormData(event.currentTarget);
    const link = {
      ...preview,
      at,
      name: String(data.get("name")),
      days: Number(data.get("days")),
      path: address ?? withoutBase(location.pathname + location.search) ?? "/",
    };
    const result = await run(() => call("preview.createLink", link));
    setOutcome(result.ok ? { path: result.data } : { error: result.issues[0]?.message ?? result.message });
  }

  return (
    <Dialog
      title={t("Share this preview")}
      description={t("Anyone with the link can browse the whole site as of {time}, without an account.", {
        time: useTimes(zone).instant(at),
      })}
      onClose={onClose}
    >
      {outcome.path ? (
        <Copyable
          label={t("Link")}
          help={t("You can revoke it in the admin, under Preview links.")}
          text={location.origin + outcome.path}
        />
      ) : (
        <form onSubmit={submit} className="grid gap-4">
          {(preview.ignoreReady || preview.includeDrafts) && (
            <Notice tone="caution">{t("It also shows unpublished work, including what is saved later.")}</Notice>
          )}
          <Labelled label={t("Who or what it is for")} error={outcome.error}>
            {(control) => <Input {...control} name="name" required maxLength={100} autoComplete="off" dir="auto" />}
          </Labelled>
          <Labelled label={t("Works for")}>
            {(control) => (
              <Select {...control} name="days" defaultValue={7}>
                {LIFETIMES.map((days) => (
                  <option key={days} value={days}>
                    {t("{days, plural, one {# day} other {# days}}", { days })}
                  </option>
                ))}
              </Select>
            )}
          </Labelled>
          <DialogButtons type="submit" busy={busy}>
            {t("Create link")}
          </DialogButtons>
        </form>
      )}
    </Dialog>
  );
}
