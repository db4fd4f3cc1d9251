import { CircleAlert, X } from "lucide-react";
import { useFormatter } from "next-intl";
import type { ReactNode } from "react";
import { Button } from "../../ui/button";
import { useText } from "../../ui/use-text";
import type { Uploads } from "./use-uploads";

export function UploadList({ uploads: { pending, remove } }: { uploads: Uploads }): ReactNode {
  const t = useText();
  const format = useFormatter();
  if (pending.length === 0) return null;
  return (
    <ul aria-label={t("Uploads")} className="max-h-56 divide-y overflow-y-auto rounded-lg border bg-surface text-sm">
      {pending.map((upload) => {
        const {
          id,
          file: { name },
          share,
          error,
        } = upload;
        return (
          <li key={id} className="flex items-center gap-2 py-1 ps-3 pe-1">
            {error ? (
              <>
                <CircleAlert className="text-danger" />
                <p role="alert" className="min-w-0 flex-1 py-1 wrap-anywhere">
                  {error.includes(name) ? error : t("{name}: {reason}", { name, reason: error })}
                </p>
              </>
            ) : (
              <>
                <span className="min-w-0 flex-1 truncate">
                  <bdi>{name}</bdi>
                </span>
                <span
                  role="progressbar"
                  aria-label={name}
                  aria-valuenow={Math.round(share * 100)}
                  className="h-1.5 w-1/3 max-w-48 overflow-hidden rounded-full bg-line"
                >
                  <span className="block h-full bg-solid transition-[width]" style={{ width: `${share * 100}%` }} />
                </span>
                <span className="w-10 text-end text-xs text-muted tabular-nums">
                  {format.number(share, { style: "percent" })}
                </span>
              </>
            )}
            <Button
              variant="quiet"
              square
              aria-label={error ? t("Dismiss") : t("Cancel the upload of {name}", { name })}
              onClick={() => remove(upload)}
            >
              <X />
            </Button>
          </li>
        );
      })}
    </ul>
  );
}
