"use client";

import { EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import type { Hider } from "../../../lib/admin/inheritance-view";
import { useText } from "../../ui/use-text";
import { Mark } from "./marks";
import { useHiderTimes } from "./use-hider-times";

/** Says that an edit will not show while a later version, which inherits nothing, is live. */
export function CoveredNotice({ hider }: { hider: Hider }): ReactNode {
  const t = useText();
  const when = useHiderTimes();
  return (
    <Mark icon={EyeOff} className="text-caution">
      {t("“{version}” is an independent copy. It hides all of this {when}, and does not get what you change here.", {
        version: hider.version,
        when: when(hider),
      })}
    </Mark>
  );
}
