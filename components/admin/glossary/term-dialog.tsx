"use client";
import { type ReactNode, type SubmitEvent, useState } from "react";
import type { Failure } from "../../../lib/admin/action-result";
import type { StoredTerm } from "../../../lib/features/glossary/edit-terms";
import { languageAttributes } from "../../../lib/model/localization/display";
import { Choice, Input } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { useSite } from "../site-context";
import { useAction } from "../use-action";

/** Without a term, it adds one. */
export function TermDialog({ term, onClose }: { term: StoredTerm | undefined; onClose: () => void }): ReactNode {
  const t = useText();
  const site = useSite();
  const { busy, run } = useAction();
  const [isKept, setKept] = useState(term?.isKept ?? false);
  const [failure, setFailure] = useState<Failure>();
  const own = term?.locale ?? site.globalLocale;
  const locales = site.locales.filter(({ code }) => code !== own);
  const issue = failure?.issues.find(({ field }) => field === "term");

  async function submit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const data = Object.fromEntries(new FormData(event.currentTarget)) as Partial<Record<string, string>>;
    const translations = Object.fromEntries(
      locales.flatMap(({ code }) => (data[code] === undefined ? [] : [[code, data[code]]])),
    );
    const values = { term: data.term ?? "", note: data.note, isKept, translations };
    const result = await run(() =>
      term
        ? call("glossary.update", { ...values, id: term.id, revision: term.revision })
        : call("glossary.create", values),
    );
    if (result.ok) onClose();
    else setFailure(result);
  }

  return (
    <Dialog title={term ? t("Edit a term") : t("New term")} onClose={onClose}>
      <form onSubmit={submit} className="grid grid-cols-1 gap-4">
        <Labelled label={t("Term")} help={site.localeName(own)} error={issue?.message}>
          {(control) => (
            <Input
              {...control}
              {...languageAttributes(own)}
              name="term"
              required
              maxLength={200}
              autoComplete="off"
              defaultValue={term?.term}
            />
          )}
        </Labelled>
        <Choice
          type="checkbox"
          label={t("A name that stays as it is")}
          checked={isKept}
          disabled={!site.canEditLocale()}
          onChange={({ target }) => setKept(target.checked)}
        />
        <div hidden={isKept} className="grid grid-cols-1 gap-3">
          {locales.map(({ code, name }) => (
            <Labelled key={code} label={name}>
              {(control) => (
                <Input
                  {...control}
                  {...languageAttributes(code)}
                  name={code}
                  maxLength={200}
                  autoComplete="off"
                  readOnly={!site.canEditLocale(code)}
                  defaultValue={term?.translations[code]}
                />
              )}
            </Labelled>
          ))}
        </div>
        <Labelled label={t("Note for translators")}>
          {(control) => (
            <Input
              {...control}
              name="note"
              dir="auto"
              maxLength={1000}
              autoComplete="off"
              defaultValue={term?.note ?? ""}
            />
          )}
        </Labelled>
        {failure && !issue && <Notice tone="danger">{failure.message}</Notice>}
        <DialogButtons type="submit" busy={busy}>
          {t("Save")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
