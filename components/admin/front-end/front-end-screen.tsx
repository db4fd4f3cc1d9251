"use client";
import { Check, ExternalLink, Pencil } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { frontEndPath, rowPath } from "../../../lib/admin/paths";
import type { Subject } from "../../../lib/features/messages/sightings";
import type { Preview } from "../../../lib/features/preview/preview";
import { fieldOfKind } from "../../../lib/model/fields/group/paths";
import { AnchoredDialog } from "../../inline-edit/anchored-dialog";
import { PageFieldEditor } from "../../inline-edit/page-field-editor";
import { PageMessageEditor } from "../../inline-edit/page-message-editor";
import { TimeTravel } from "../../inline-edit/time-travel";
import { Button, buttonClass } from "../../ui/button";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { focusField } from "../live-preview/focus-field";
import { soon } from "../live-preview/frames";
import { PageHeader } from "../shell/page-header";
import { useSite } from "../site-context";
import { useAction } from "../use-action";
import { FrontEndFrame } from "./front-end-frame";
import type { Mark } from "./front-end-frames";
import type { Box } from "./messages";

export interface Props {
  address: string;
  token: string;
  /** The page's. */
  locale: string;
  preview: Preview | undefined;
  banner: ReactNode;
}

/** A front end under the editor's bar, which a page of another origin cannot have itself. */
export function FrontEndScreen({ address, token, locale, preview, banner }: Props): ReactNode {
  const t = useText();
  const site = useSite();
  const router = useRouter();
  const { run } = useAction();
  const [isEditing, setEditing] = useState(false);
  const [chosen, setChosen] = useState<{ subject: Subject; box: Box }>();
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const close = (): void => setChosen(undefined);

  async function pick(mark: Mark, box: Box): Promise<void> {
    if ("key" in mark) return site.can("edit-messages") ? setChosen({ subject: mark, box }) : undefined;
    const result = await run(() => call("preview.markedField", { ...mark, locale }));
    if (!result.ok) return void toast.error(result.message);
    const { subject, isEditableText } = result.data;
    if (isEditableText) return setChosen({ subject, box });
    router.push(rowPath(subject.resource, subject));
    if (await soon(() => document.querySelector("[data-field]"))) await focusField(subject.field);
  }

  function editorOf(subject: Subject): ReactNode {
    const page = { pageLocale: locale, onPage: { at: preview?.at, isPreview: Boolean(preview) }, onClose: close };
    if ("key" in subject) return <PageMessageEditor name={subject.key} {...page} />;
    const field = fieldOfKind(site.resource(subject.resource).fields, subject.field, subject.kind);
    return field && <PageFieldEditor {...{ subject, field }} {...page} />;
  }

  return (
    <div className="flex min-h-96 flex-1 flex-col">
      <PageHeader title={new URL(address).host} namesZone={false}>
        <TimeTravel locale={locale} preview={preview} address={address} />
        {(site.can("edit-messages") || site.can("edit")) && site.canEditLocale(locale) && (
          <Button
            variant={isEditing ? "primary" : "quiet"}
            className="max-sm:px-2"
            onClick={() => setEditing(!isEditing)}
          >
            {isEditing ? <Check /> : <Pencil />}
            <span className="max-sm:sr-only">{isEditing ? t("Done editing") : t("Edit text")}</span>
          </Button>
        )}
        <a
          href={address}
          target="_blank"
          rel="noreferrer"
          title={t("View on the site")}
          aria-label={t("View on the site")}
          className={buttonClass({ variant: "quiet", square: true })}
        >
          <ExternalLink />
        </a>
      </PageHeader>
      {banner}
      <FrontEndFrame
        {...{ address, token }}
        className="flex-1"
        onFollow={(to) => router.push(frontEndPath(to, locale))}
        onPick={isEditing ? (mark, box) => void pick(mark, box) : undefined}
      >
        {chosen && <div ref={setAnchor} style={chosen.box} className="pointer-events-none absolute" />}
      </FrontEndFrame>
      {chosen && anchor && (
        <AnchoredDialog anchor={anchor} title={t("Edit text")} onClose={close}>
          {editorOf(chosen.subject)}
        </AnchoredDialog>
      )}
    </div>
  );
}
