"use client";
import { CornerDownRight, Download, Languages, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { listPath, transferAddress, withQuery } from "@/lib/admin/paths";
import type { RecordState } from "@/lib/content/translation/states";
import type { Coverage } from "@/lib/features/translation/coverage";
import { AppLink } from "../../ui/app-link";
import { Button, buttonClass } from "../../ui/button";
import { Card } from "../../ui/card";
import { EmptyState } from "../../ui/empty-state";
import { useText } from "../../ui/use-text";
import { LazyInheritDialog } from "../inheritance/lazy-inherit-dialog";
import { TranslateButton } from "../machine-translation/translate-button";
import { PageHeader } from "../shell/page-header";
import { PageBody } from "../shell/page-parts";
import { useSite } from "../site-context";
import { ImportXliffDialog } from "./import-xliff-dialog";
import { StateMark } from "./state-mark";

const BARS: [RecordState, string][] = [
  ["translated", "bg-live"],
  ["machine", "bg-accent/45"],
  ["outdated", "bg-caution"],
  ["copy", "bg-coming"],
];
const WORK = ["outdated", "copy", "missing", "machine"] as const;

function Line({ coverage: { resource, locale, counts } }: { coverage: Coverage }): ReactNode {
  const t = useText();
  const { label } = useSite().resource(resource);
  // A record that is kept out of a market needs no translation there.
  const total = counts.translated + WORK.reduce((sum, state) => sum + counts[state], 0);
  return (
    <li className="grid grid-cols-[minmax(0,1fr)_auto] items-center gap-x-5 gap-y-1.5 px-4 py-2.5 text-sm lg:grid-cols-[8rem_minmax(0,1fr)_8.5rem_24rem]">
      <AppLink href={listPath(resource, { locale })} className="truncate font-medium hover:underline">
        {label}
      </AppLink>
      <div
        aria-hidden
        className="flex h-2 gap-px overflow-hidden rounded-full bg-line max-lg:col-span-full max-lg:row-2"
      >
        {BARS.map(
          ([state, colour]) =>
            counts[state] > 0 && (
              <span key={state} className={colour} style={{ width: `${(counts[state] / total) * 100}%` }} />
            ),
        )}
      </div>
      <span className="text-muted tabular-nums">
        {t("{done, number} of {total, number} translated", { done: counts.translated, total })}
      </span>
      <span className="flex flex-wrap gap-x-4 max-lg:col-span-full">
        {WORK.filter((state) => counts[state] > 0).map((state) => (
          <AppLink
            key={state}
            href={listPath(resource, { locale, mode: state })}
            className="flex items-center gap-1.5 py-1 text-xs hover:underline"
          >
            <StateMark state={state} />{" "}
            <span className="font-semibold tabular-nums">{t("{count, number}", { count: counts[state] })}</span>
          </AppLink>
        ))}
      </span>
    </li>
  );
}

export function CoverageScreen({ coverage }: { coverage: Coverage[] }): ReactNode {
  const t = useText();
  const site = useSite();
  const [isImporting, setImporting] = useState(false);
  const [isConverting, setConverting] = useState(false);
  const convertible = site.resources.filter(
    ({ name, traits, fields }) =>
      (traits.version || traits.locale) && site.can("edit", name) && !fields.some(({ readOnly }) => readOnly),
  );
  const locales = site.locales.filter(({ code }) => code !== site.globalLocale && coverage.length > 0);
  return (
    <>
      <PageHeader namesZone={false} title={t("Coverage")}>
        {convertible.length > 0 && (
          <Button onClick={() => setConverting(true)}>
            <CornerDownRight className="rtl:-scale-x-100" />
            {t("Inherit what is the same…")}
          </Button>
        )}
        <TranslateButton />
        {site.can("edit") && locales.length > 0 && (
          <Button onClick={() => setImporting(true)}>
            <Upload />
            {t("Import XLIFF…")}
          </Button>
        )}
      </PageHeader>
      <PageBody>
        {locales.length === 0 && (
          <EmptyState
            icon={Languages}
            title={t("Nothing to translate")}
            text={t("This takes a second locale, and a table with the locale trait.")}
          />
        )}
        {locales.map(({ code, name }) => (
          <Card
            key={code}
            title={name}
            aside={
              <a
                download
                href={withQuery(transferAddress("translations/xliff"), { locale: code })}
                className={buttonClass({ variant: "quiet", className: "-me-2" })}
              >
                <Download />
                {t("Export XLIFF")}
              </a>
            }
          >
            <ul className="divide-y">
              {coverage
                .filter(({ locale }) => locale === code)
                .map((line) => (
                  <Line key={line.resource} coverage={line} />
                ))}
            </ul>
          </Card>
        ))}
      </PageBody>
      {isConverting && (
        <LazyInheritDialog resources={convertible.map(({ name }) => name)} onClose={() => setConverting(false)} />
      )}
      {isImporting && <ImportXliffDialog onClose={() => setImporting(false)} />}
    </>
  );
}
