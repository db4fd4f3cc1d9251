"use client";
import { type ReactNode, useState } from "react";
import { transferAddress } from "@/lib/admin/paths";
import { EXPORT_FORMATS, type ExportFormat } from "@/lib/formats/catalogs/export-formats";
import { Select } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { useSite } from "../site-context";

interface Props {
  locales: readonly string[];
  locale: string;
  onClose: () => void;
}

export function ExportDialog({ locales, locale, onClose }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const [format, setFormat] = useState<ExportFormat>("xlsx");
  const { holdsSeveralLocales } = EXPORT_FORMATS[format];
  // A translator who works in a table needs the source beside their column.
  const valueOf = (code: string): string =>
    holdsSeveralLocales ? [...new Set([site.globalLocale, code])].join() : code;
  return (
    <Dialog title={t("Export messages")} onClose={onClose}>
      <form
        action={transferAddress("translations/messages/export")}
        onSubmit={() => setTimeout(onClose)}
        className="grid gap-4"
      >
        <Labelled label={t("Format")}>
          {(control) => (
            <Select
              {...control}
              name="format"
              value={format}
              onChange={({ target }) => setFormat(target.value as ExportFormat)}
            >
              {Object.keys(EXPORT_FORMATS).map((name) => (
                <option key={name} value={name}>
                  {name.toUpperCase()}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
        <Labelled label={t("Locale")}>
          {(control) => (
            <Select {...control} name="locale" defaultValue={valueOf(locale)}>
              {holdsSeveralLocales && <option value="">{t("All locales")}</option>}
              {locales.map((code) => (
                <option key={code} value={valueOf(code)}>
                  {site.localeName(code)}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
        <Labelled label={t("Scope")}>
          {(control) => (
            <Select {...control} name="scope">
              <option value="site">{t("The site’s messages")}</option>
              <option value="admin">{t("The admin’s messages")}</option>
              <option value="all">{t("All, with the admin’s")}</option>
            </Select>
          )}
        </Labelled>
        <DialogButtons type="submit">{t("Download")}</DialogButtons>
      </form>
    </Dialog>
  );
}
