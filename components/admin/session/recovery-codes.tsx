"use client";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { Button, buttonClass } from "../../ui/button";
import { CopyButton } from "../../ui/copyable";
import { useText } from "../../ui/use-text";

export function RecoveryCodes({ codes, onKept }: { codes: string[]; onKept: () => void }): ReactNode {
  const t = useText();
  const text = `${codes.join("\n")}\n`;
  return (
    <div className="grid grid-cols-1 gap-4 text-sm">
      <p role="status">
        {t(
          "Keep these recovery codes somewhere safe. Each signs you in once without your app. They are not shown again.",
        )}
      </p>
      <ul
        dir="ltr"
        aria-label={t("Recovery codes")}
        className="grid grid-cols-[repeat(auto-fit,minmax(20ch,1fr))] gap-x-3 gap-y-1 rounded-lg border bg-hover p-3 text-center font-mono"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="grid grid-cols-2 gap-2">
        <CopyButton label={t("Copy")} text={() => text} />
        <a href={`data:text/plain,${encodeURIComponent(text)}`} download="recovery-codes.txt" className={buttonClass()}>
          <Download />
          {t("Download")}
        </a>
      </div>
      <Button variant="primary" onClick={onKept}>
        {t("I have kept them")}
      </Button>
    </div>
  );
}
