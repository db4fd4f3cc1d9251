"use client";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { localeName } from "@/lib/model/localization/display";
import { Card } from "../../ui/card";
import { Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

export function LanguageCard(): ReactNode {
  const t = useText();
  const { user, adminLocales } = useSite();
  const { run } = useAction();

  async function choose(language: string): Promise<void> {
    const result = await run(() => call("account.setLanguage", { language: language || null }));
    // Next would keep the title and the pages that it has cached in the earlier language.
    if (result.ok) location.reload();
    else toast.error(result.message);
  }

  return (
    <Card title={t("Language")}>
      <div className="p-4">
        <Labelled label={t("Language of the admin")} help={t("This does not change which locale’s content you see.")}>
          {(control) => (
            <Select {...control} defaultValue={user.language ?? ""} onChange={({ target }) => choose(target.value)}>
              <option value="">{t("As the browser")}</option>
              {adminLocales.map((code) => (
                <option key={code} value={code} lang={code} suppressHydrationWarning>
                  {localeName(code)}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
      </div>
    </Card>
  );
}
