import type { ReactNode } from "react";
import { Input } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";

/** Asked for before a change to how someone signs in. */
export function OwnPassword(): ReactNode {
  const t = useText();
  return (
    <Labelled label={t("Your password")}>
      {(control) => <Input {...control} name="password" type="password" autoComplete="current-password" required />}
    </Labelled>
  );
}
