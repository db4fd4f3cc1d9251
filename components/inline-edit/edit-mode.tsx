"use client";
import { List, MousePointerClick } from "lucide-react";
import { type ReactNode, useCallback, useState } from "react";
import { flushSync } from "react-dom";
import type { Subject } from "@/lib/features/messages/sightings";
import type { Preview } from "@/lib/features/preview/preview";
import type { Field } from "@/lib/model/resources/field";
import { fieldOfKind } from "../../lib/model/fields/group/paths";
import { mayLeave } from "../admin/form/unsaved";
import { useSite } from "../admin/site-context";
import { Button } from "../ui/button";
import { useText } from "../ui/use-text";
import { AnchoredDialog } from "./anchored-dialog";
import "./edit-mode.css";
import { PageFieldEditor } from "./page-field-editor";
import { PageMessageEditor } from "./page-message-editor";
import type { PageText } from "./page-texts";
import { SideList } from "./side-list";
import { distinctTexts, TextList } from "./text-list";
import { usePageTexts } from "./use-page-texts";
import { CONTROLS, useTextClicks } from "./use-text-clicks";

/** Outlines the page's messages and content. A click on one opens its editor where it stands. */
export function EditMode({ locale, preview }: { locale: string; preview: Preview | undefined }): ReactNode {
  const t = useText();
  const { resources, user } = useSite();
  const fieldOf = useCallback(
    (subject: Subject): Field | undefined =>
      "field" in subject
        ? fieldOfKind(
            resources.find(({ name }) => name === subject.resource)?.fields ?? [],
            subject.field,
            subject.kind,
          )
        : undefined,
    [resources],
  );
  const mayEdit = useCallback(
    (subject: Subject): boolean =>
      "key" in subject ? user.rights.includes("edit-messages") : Boolean(fieldOf(subject)),
    [user, fieldOf],
  );
  const found = usePageTexts(resources, mayEdit);
  const texts = Array.isArray(found) ? found : [];
  const listed = distinctTexts(texts);
  const [isListing, setListing] = useState(false);
  const [chosen, setChosen] = useState<PageText[]>([]);
  useTextClicks((element) => setChosen(distinctTexts(texts.filter((text) => text.element === element))));

  const close = (): void => setChosen([]);
  const [first] = chosen;
  const control = first?.element.closest<HTMLElement>(CONTROLS);

  function chooseFromList(text: PageText): void {
    text.element.scrollIntoView({ block: "center", behavior: "instant" });
    setChosen([text]);
  }

  function activate(): void {
    if (!mayLeave()) return;
    flushSync(close);
    control?.focus();
    control?.click();
  }

  function editorOf({ subject }: PageText): ReactNode {
    const page = { pageLocale: locale, onPage: { at: preview?.at, isPreview: Boolean(preview) }, onClose: close };
    if ("key" in subject) return <PageMessageEditor name={subject.key} {...page} />;
    const field = fieldOf(subject);
    return field && <PageFieldEditor {...{ subject, field }} {...page} />;
  }

  return (
    <>
      <Button
        variant="quiet"
        className="max-sm:px-2"
        aria-expanded={isListing}
        busy={!found}
        onClick={() => setListing(!isListing)}
      >
        {found && <List />}
        {found === "failed"
          ? t("The texts could not be loaded")
          : t("{count, plural, one {# text} other {# texts}}", { count: listed.length })}
      </Button>
      {isListing && <SideList texts={listed} onChoose={chooseFromList} onClose={() => setListing(false)} />}
      {first && (
        <AnchoredDialog
          anchor={first.element}
          title={t("Edit text")}
          onClose={close}
          action={
            control && (
              <Button variant="quiet" className="px-2!" onClick={activate}>
                <MousePointerClick />
                {control.matches("a") ? t("Follow the link") : t("Use the control")}
              </Button>
            )
          }
        >
          {chosen.length > 1 ? <TextList texts={chosen} onChoose={(text) => setChosen([text])} /> : editorOf(first)}
        </AnchoredDialog>
      )}
    </>
  );
}
