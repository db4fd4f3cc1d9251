"use client";
import type { ReactNode } from "react";
import { Button } from "../../ui/button";
import { Copyable } from "../../ui/copyable";
import { Dialog } from "../../ui/dialog";
import { useText } from "../../ui/use-text";

export function SecretDialog({ secret, onClose }: { secret: string; onClose: () => void }): ReactNode {
  const t = useText();
  return (
    <Dialog
      title={t("Give this to the receiver")}
      description={t("With it, the receiver can check that a delivery comes from this site.")}
      onClose={onClose}
    >
      <Copyable label={t("Signing secret")} text={secret} help={t("Keep it now. It is not shown again.")} />
      <div className="mt-5 flex justify-end">
        <Button variant="primary" onClick={onClose}>
          {t("Done")}
        </Button>
      </div>
    </Dialog>
  );
}
