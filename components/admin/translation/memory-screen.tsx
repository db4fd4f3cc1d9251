"use client";
import { Download, Languages, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { transferAddress, withQuery } from "../../../lib/admin/paths";
import type { MemorySizes } from "../../../lib/features/memory/memory-sizes";
import { Button, buttonClass } from "../../ui/button";
import { EmptyState } from "../../ui/empty-state";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { ConfirmDialog } from "../confirm-dialog";
import { PageHeader } from "../shell/page-header";
import { PageBody } from "../shell/page-parts";
import { useSite } from "../site-context";
import { ImportFileDialog } from "./import-file-dialog";

export interface Props {
  sizes: MemorySizes;
}

export function MemoryScreen({ sizes: { locales, isPartial } }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const [task, setTask] = useState<"import" | { forget: string }>();
  const close = (): void => setTask(undefined);
  return (
    <>
      <PageHeader title={t("Translation memory")} namesZone={false}>
        {locales.length > 0 && (
          <Button onClick={() => setTask("import")}>
            <Upload />
            {t("Import TMX…")}
          </Button>
        )}
      </PageHeader>
      {locales.length === 0 ? (
        <EmptyState
          icon={Languages}
          title={t("Nothing to translate")}
          text={t("There is no language that you may translate into.")}
        />
      ) : (
        <PageBody>
          <p className="text-sm text-muted">
            {t("Every confirmed translation is offered again wherever the same or a similar text comes up.")}
          </p>
          {isPartial && <Notice tone="info">{t("The memory is still taking in recent changes.")}</Notice>}
          <ul className="divide-y rounded-lg border">
            {locales.map(({ locale, own, imported }) => (
              <li key={locale} className="flex flex-wrap items-center gap-x-2 px-4 py-2.5">
                <div className="min-w-0 grow basis-48">
                  <h2 className="text-sm font-medium">{site.localeName(locale)}</h2>
                  <p className="text-xs text-muted tabular-nums">
                    {t("{own, number} from this site · {imported, number} imported", { own, imported })}
                  </p>
                </div>
                {imported > 0 && site.canEditLocale(locale) && (
                  <Button variant="quiet" onClick={() => setTask({ forget: locale })}>
                    {t("Remove the imported…")}
                  </Button>
                )}
                <a
                  download
                  href={withQuery(transferAddress("translations/memory"), { locale })}
                  className={buttonClass({ variant: "quiet", className: "-me-2" })}
                >
                  <Download />
                  {t("Export TMX")}
                </a>
              </li>
            ))}
          </ul>
        </PageBody>
      )}
      {task === "import" && (
        <ImportFileDialog
          title={t("Import a translation memory")}
          description={t("A TMX file’s translations are offered to translators. No text of the site changes.")}
          accept=".tmx,.xml"
          maxMebibytes={20}
          send={(input) => call("translations.importTmx", input)}
          summarize={({ added, known, skipped, ignoredLanguages }) => ({
            counts: [
              [t("New translations"), added],
              [t("Here already"), known],
              [t("Without a translation in the file"), skipped],
            ],
            ignored: ignoredLanguages,
          })}
          onClose={close}
        />
      )}
      {typeof task === "object" && (
        <ConfirmDialog
          title={t("Remove the imported translations into {locale}?", { locale: site.localeName(task.forget) })}
          description={t("The site’s own translations stay in the memory.")}
          confirmLabel={t("Remove")}
          action={() => call("translations.forgetImports", { locale: task.forget })}
          onClose={close}
        />
      )}
    </>
  );
}
