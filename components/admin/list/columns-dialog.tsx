"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { columnsCookie } from "@/lib/admin/paths";
import { preferenceCookie } from "@/lib/base/network/preference-cookie";
import { Button } from "../../ui/button";
import { Choice } from "../../ui/controls";
import { Dialog } from "../../ui/dialog";
import { useText } from "../../ui/use-text";
import { adminCookiePath } from "../shell/cookie-path";
import { useList } from "./list-context";

/** The choice goes into the address, and is remembered for the next visit to this list. */
export function ColumnsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const t = useText();
  const { resource, view, query } = useList();
  const router = useRouter();
  const [chosen, setChosen] = useState(view.columns);
  const offered = [...resource.fields, ...resource.computed].filter(({ name }) => name !== resource.titleField);

  function apply(names: readonly string[] | undefined): void {
    const columns = names && (names.join() || resource.titleField);
    remember(resource.name, columns);
    setChosen(names ?? resource.admin.index);
    query.go({ columns }, "replace");
    if (!columns) router.refresh();
  }

  return (
    <Dialog title={t("Columns")} onClose={onClose}>
      <div className="grid grid-cols-2 gap-3">
        {offered.map(({ name, label }) => (
          <Choice
            key={name}
            type="checkbox"
            label={label}
            checked={chosen.includes(name)}
            onChange={({ target }) =>
              apply(target.checked ? [...chosen, name] : chosen.filter((other) => other !== name))
            }
          />
        ))}
      </div>
      <div className="mt-5 flex justify-between gap-2">
        <Button onClick={() => apply(undefined)}>{t("Back to the usual columns")}</Button>
        <Button variant="primary" onClick={onClose}>
          {t("Done")}
        </Button>
      </div>
    </Dialog>
  );
}

function remember(resource: string, columns: string | undefined): void {
  document.cookie = preferenceCookie({
    name: columnsCookie(resource),
    value: columns,
    path: adminCookiePath(),
    url: location.href,
  });
}
