"use client";
import type { Editor } from "@tiptap/react";
import { type ReactNode, type SubmitEvent, useId, useState } from "react";
import type { LinkTargets, SearchHit } from "@/lib/admin/search-view";
import { RECORD_NAME, SAFE_ADDRESS } from "@/lib/base/rich-text/safe-address";
import { Button } from "../../../ui/button";
import { Input } from "../../../ui/controls";
import { Dialog, DialogButtons } from "../../../ui/dialog";
import { Labelled } from "../../../ui/labelled";
import { Notice } from "../../../ui/notice";
import { useText } from "../../../ui/use-text";
import { call } from "../../call";
import { SearchBox } from "../../list/search-box";
import { useSite } from "../../site-context";
import { useLoaded } from "../../use-loaded";

type Target = Omit<SearchHit, "title"> & { title?: string };

const nameOf = ({ resource, id }: Target): string => `${resource}/${id}`;

function linkedIn(editor: Editor): Target | undefined {
  const [, resource, id] = RECORD_NAME.exec(String(editor.getAttributes("recordLink").record)) ?? [];
  return resource ? { resource, id: Number(id) } : undefined;
}

interface ChoiceProps {
  locale: string;
  /** What the link leads to so far. */
  linked: Target | undefined;
  chosen: Target | undefined;
  onChoose: (target: Target) => void;
}

function RecordChoice({ locale, linked, chosen, onChoose }: ChoiceProps): ReactNode {
  const t = useText();
  const group = useId();
  const { resources } = useSite();
  const [search, setSearch] = useState("");
  const loaded = useLoaded(() => call("search.linkTargets", { search, locale, linked }), search);
  // The last list stays until the next is there.
  const [found, setFound] = useState<LinkTargets>();
  if (loaded?.ok && loaded.data !== found) setFound(loaded.data);
  if (found?.isOffered === false && !linked) return null;

  const present = linked && found && { ...linked, title: found.linkedTitle };
  const hits = (found?.hits ?? []).filter((hit) => !present || nameOf(hit) !== nameOf(present));
  const picked =
    chosen && chosen !== linked && ![present, ...hits].some((one) => one && nameOf(one) === nameOf(chosen));
  const targets: Target[] = [...(present ? [present] : []), ...(picked ? [chosen] : []), ...hits];
  return (
    <fieldset className="mt-4 min-w-0">
      <legend className="mb-1.5 text-sm font-medium">{t("Or a record on this site")}</legend>
      <div className="*:max-w-none!">
        <SearchBox label={t("Search by name")} value={search} onSearch={setSearch} />
      </div>
      <div className="mt-2 h-48 overflow-y-auto rounded-md border p-1">
        {loaded?.ok === false && <Notice tone="danger">{loaded.message}</Notice>}
        {targets.length === 0 && (
          <p className="p-2 text-sm text-muted">{found ? t("Nothing matches.") : t("Searching…")}</p>
        )}
        {targets.map((target) => (
          <label key={nameOf(target)} className="popup-item hover:bg-hover has-checked:bg-hover">
            <input
              type="radio"
              name={group}
              className="accent-solid"
              checked={chosen !== undefined && nameOf(chosen) === nameOf(target)}
              onChange={() => onChoose(target)}
            />
            <bdi className="truncate">{target.title ?? t("Deleted record {id}", { id: target.id })}</bdi>
            <span className="ms-auto shrink-0 text-xs text-muted">
              {resources.find(({ name }) => name === target.resource)?.singularLabel}
            </span>
          </label>
        ))}
      </div>
      <p className="mt-1.5 text-xs text-muted">
        {t("The link follows the record when its address changes, and is plain text while the record is not live.")}
      </p>
    </fieldset>
  );
}

interface Props {
  editor: Editor;
  locale: string;
  onClose: () => void;
}

export function LinkDialog({ editor, locale, onClose }: Props): ReactNode {
  const t = useText();
  const [present] = useState({ href: String(editor.getAttributes("link").href ?? ""), record: linkedIn(editor) });
  const [{ href, record }, setLink] = useState(present);
  const [error, setError] = useState<string>();
  const isLink = Boolean(present.href || present.record);

  function apply(mark?: { type: string; attrs: Record<string, string> }, text?: string): void {
    const chain = editor
      .chain()
      .focus()
      .extendMarkRange(present.record ? "recordLink" : "link");
    chain.unsetMark("recordLink").unsetMark("link").setMeta("preventAutolink", true);
    // With no words selected, the link brings its own.
    if (mark && text && !isLink && editor.state.selection.empty)
      chain.insertContent({ type: "text", text, marks: [mark] });
    else if (mark) chain.setMark(mark.type, mark.attrs);
    chain.run();
    onClose();
  }

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    if (record) return apply({ type: "recordLink", attrs: { record: nameOf(record) } }, record.title);
    if (href && href !== present.href && !SAFE_ADDRESS.test(href))
      return setError(t("A link must start with https://, http://, mailto:, tel:, / or #."));
    apply(href ? { type: "link", attrs: { href } } : undefined, href);
  }

  return (
    <Dialog title={t("Link")} onClose={onClose}>
      <form onSubmit={submit}>
        <Labelled label={t("Address")} error={error}>
          {(control) => (
            <Input
              {...control}
              dir="ltr"
              inputMode="url"
              value={href}
              onChange={({ target }) => setLink({ href: target.value.trim(), record: undefined })}
            />
          )}
        </Labelled>
        <RecordChoice
          locale={locale}
          linked={present.record}
          chosen={record}
          onChoose={(target) => setLink({ href: "", record: target })}
        />
        <div className="flex flex-wrap items-end justify-between gap-x-2 *:last:ms-auto">
          {isLink && <Button onClick={() => apply()}>{t("Remove link")}</Button>}
          <DialogButtons type="submit">{t("Apply")}</DialogButtons>
        </div>
      </form>
    </Dialog>
  );
}
