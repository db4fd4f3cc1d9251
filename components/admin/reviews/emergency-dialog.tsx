"use client";

import { type ReactNode, useState } from "react";
import { Input } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";

export interface Props {
  refusal: string;
  onAnswer: (reason?: string) => void;
}

export function EmergencyDialog({ refusal, onAnswer }: Props): ReactNode {
  const t = useText();
  const [reason, setReason] = useState("");
  return (
    <Dialog title={t("Go on without approval?")} description={refusal} onClose={() => onAnswer()}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (reason.trim()) onAnswer(reason);
        }}
      >
        <Labelled label={t("What is the emergency?")} help={t("The activity log shows this with your name.")}>
          {(control) => (
            <Input
              {...control}
              dir="auto"
              maxLength={300}
              value={reason}
              onChange={({ target }) => setReason(target.value)}
            />
          )}
        </Labelled>
        <DialogButtons type="submit" variant="danger" disabled={!reason.trim()}>
          {t("Skip the approval")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
