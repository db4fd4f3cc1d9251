import type { ReactNode } from "react";
import { ADMIN_PATH } from "@/lib/base/network/mount-paths";
import { AppLink } from "../../ui/app-link";
import { useText } from "../../ui/use-text";

export function ForgotLink({ sendsMail }: { sendsMail: boolean }): ReactNode {
  const t = useText();
  return (
    <p className="text-center text-xs text-muted">
      {sendsMail ? (
        <AppLink href={`${ADMIN_PATH}/sign-in/forgot`} className="underline">
          {t("Forgot your password?")}
        </AppLink>
      ) : (
        t("Forgot your password? An admin can give you a link.")
      )}
    </p>
  );
}
