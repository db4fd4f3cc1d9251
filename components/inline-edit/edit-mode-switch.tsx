"use client";
import { Check, Pencil } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import type { Preview } from "@/lib/features/preview/preview";
import { Button } from "../ui/button";
import { useText } from "../ui/use-text";

const EditMode = dynamic(async () => (await import("./edit-mode")).EditMode, { ssr: false });

const STORED = "almanac.edit";

/** Edit mode is the tab's own, and lasts while it browses. The server sends the same page with it as without. */
export function EditModeSwitch(props: { locale: string; preview: Preview | undefined }): ReactNode {
  const t = useText();
  const [isOn, setOn] = useState(() => sessionStorage.getItem(STORED) === "true");

  function toggle(): void {
    sessionStorage.setItem(STORED, String(!isOn));
    setOn(!isOn);
  }

  return (
    <>
      {isOn && <EditMode {...props} />}
      <Button variant={isOn ? "primary" : "quiet"} className="max-sm:px-2" onClick={toggle}>
        {isOn ? <Check /> : <Pencil />}
        <span className="max-sm:sr-only">{isOn ? t("Done editing") : t("Edit text")}</span>
      </Button>
    </>
  );
}
