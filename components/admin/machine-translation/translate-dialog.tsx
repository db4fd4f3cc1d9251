"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { Estimate } from "@/lib/features/machine-translation/plan-translation";
import type { RunView } from "@/lib/features/machine-translation/runs/read-runs";
import type { RunScope } from "@/lib/schema/translation-run-tables";
import { Choice, Select } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useSite } from "../site-context";
import { useAction } from "../use-action";
import { useLoaded } from "../use-loaded";
import { RunProgress } from "./run-progress";

export interface Props extends RunScope {
  /** The one that is chosen at first. */
  locale?: string;
  /** Called as it closes after a run has begun, before the page is read anew. */
  onTranslated?: () => void;
  onClose: () => void;
}

function Outlook({ estimate: { texts, fromMemory, characters, kept } }: { estimate: Estimate }): ReactNode {
  const t = useText();
  return (
    <Notice tone="info">
      <p className="font-medium">
        {t(
          "{texts, plural, =0 {There is nothing to translate.} one {# text to translate.} other {# texts to translate.}}",
          { texts },
        )}
      </p>
      {fromMemory > 0 && <p>{t("From the translation memory: {count, number}", { count: fromMemory })}</p>}
      {texts > 0 && <p>{t("Characters to send to the engine: {count, number}", { count: characters })}</p>}
      {kept > 0 && (
        <p>{t("Outdated texts that people wrote, which stay as they are: {count, number}", { count: kept })}</p>
      )}
    </Notice>
  );
}

function Start({
  locale: given,
  onStart,
  ...scope
}: Omit<Props, "onTranslated" | "onClose"> & { onStart: (run: RunView) => void }): ReactNode {
  const t = useText();
  const site = useSite();
  const { busy, run } = useAction();
  const locales = site.locales.filter(({ code, isEditable }) => isEditable && code !== site.globalLocale);
  const [locale, setLocale] = useState((locales.find(({ code }) => code === given) ?? locales[0])?.code ?? "");
  const [engine, setEngine] = useState<string>();
  const [wantsReview, setWantsReview] = useState(false);
  const [error, setError] = useState<string>();
  const counted = useLoaded(() => call("machine.estimate", { ...scope, locale }), locale);
  const estimate = counted?.ok ? counted.data : undefined;
  const problem = counted?.ok === false ? counted.message : error;

  async function start(): Promise<void> {
    const result = await run(() => call("machine.start", { ...scope, locale, engine, wantsReview }));
    if (result.ok) onStart(result.data);
    else setError(result.message);
  }

  return (
    <>
      <div className="grid grid-cols-1 gap-3">
        <Labelled label={t("Into")}>
          {(control) => (
            <Select
              {...control}
              value={locale}
              onChange={({ target }) => (setLocale(target.value), setError(undefined))}
            >
              {locales.map(({ code, name }) => (
                <option key={code} value={code}>
                  {name}
                </option>
              ))}
            </Select>
          )}
        </Labelled>
        {estimate && estimate.engines.length > 1 && (
          <Labelled label={t("Engine")}>
            {(control) => (
              <Select {...control} value={engine} onChange={({ target }) => setEngine(target.value)}>
                {estimate.engines.map((name) => (
                  <option key={name}>{name}</option>
                ))}
              </Select>
            )}
          </Labelled>
        )}
        {!counted && <Notice tone="info">{t("Counting…")}</Notice>}
        {estimate && <Outlook estimate={estimate} />}
        <Choice
          type="checkbox"
          label={t("Ask for a review when it is done")}
          checked={wantsReview}
          onChange={({ target }) => setWantsReview(target.checked)}
        />
        {problem && <Notice tone="danger">{problem}</Notice>}
      </div>
      <DialogButtons busy={busy} disabled={!estimate?.texts} onClick={start}>
        {t("Translate")}
      </DialogButtons>
    </>
  );
}

export function TranslateDialog({ onTranslated, onClose, ...props }: Props): ReactNode {
  const t = useText();
  const router = useRouter();
  const [run, setRun] = useState<RunView>();

  function close(): void {
    onClose();
    if (!run) return;
    onTranslated?.();
    router.refresh();
  }

  return (
    <Dialog
      title={t("Translate what is missing")}
      description={
        run
          ? t("It goes on if you close this. You find it again under Translations, in Machine translation.")
          : t("Nothing is published. The results are marked as machine-translated until someone confirms them.")
      }
      onClose={close}
    >
      {run ? <RunProgress run={run} /> : <Start {...props} onStart={setRun} />}
    </Dialog>
  );
}
