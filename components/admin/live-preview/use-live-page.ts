import { type RefObject, useEffect, useEffectEvent, useRef, useState } from "react";
import { useFormContext } from "react-hook-form";
import { isWholeAddress, onFrontEnd } from "../../../lib/base/network/front-ends";
import { canonicalPath } from "../../../lib/base/network/mount-paths";
import type { LivePage } from "../../../lib/features/preview/live/update";
import type { Preview } from "../../../lib/features/preview/preview";
import type { Row, Values } from "../../../lib/schema/row";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import type { RecordFormState } from "../form/record-form-state";
import { frontEndFrames } from "../front-end/front-end-frames";
import { useSite } from "../site-context";
import { type Edited, fieldOfMark, fieldUnder } from "./field-under";
import { focusField } from "./focus-field";
import { framesIn } from "./frames";
import { watchClicks } from "./page-clicks";
import type { Previewing } from "./use-previewing";
import { unsavedValues } from "./unsaved-values";

export interface Choices extends Preview {
  market: string;
  /** Another page of the site, which a link has led to. */
  elsewhere?: string;
  /** How often the page was asked to load anew. */
  reloads: number;
}

export interface Previewed extends RecordFormState, Previewing {
  row: Row;
}

/** Keys that come this close together are sent as one. */
const GATHER_MS = 30;

/** Keeps a frame in `holder` showing the form's page. One change is under way at a time, and the next takes all since. */
export function useLivePage(
  holder: RefObject<HTMLElement | null>,
  previewed: Previewed,
  choices: Choices,
  follow: (address: string) => void,
): { page?: LivePage; problem?: string } {
  const t = useText();
  const site = useSite();
  const { subscribe, getValues, formState } = useFormContext();
  const began = formState.defaultValues as Values;
  const { resource, view, row, shared, setting, isOpen } = previewed;
  const [state, setState] = useState<{ page?: LivePage; problem?: string }>({});
  const update = useRef<() => void>(undefined);

  const send = useEffectEvent(async (preview: string | undefined) => {
    if (!isOpen) return undefined;
    const { market, at, ignoreReady, includeDrafts } = choices;
    const values = unsavedValues(t, previewed, began, getValues());
    const result = await call("form.preview", {
      ...{ resource: resource.name, id: row.id, version: row.version, locale: row.locale },
      ...{ preview, values, market, at, ignoreReady, includeDrafts },
      withDraft: view.draft !== undefined,
      publishAllLocales: shared.appliesTo(values),
    });
    return { result, choices };
  });
  const pick = useEffectEvent((find: (edited: Edited) => string | undefined): boolean => {
    const tableOf = (name: string): string | undefined => site.resources.find((one) => one.name === name)?.tableName;
    const edited = { resource: resource.name, id: row.id, fields: resource.fields, entries: getValues(), tableOf };
    const path = find(edited);
    if (!path) return false;
    previewed.showForm();
    void focusField(path);
    return true;
  });
  const onFollow = useEffectEvent(follow);
  const words = useEffectEvent(() => ({ title: t("The page"), failed: t("The preview could not be loaded.") }));
  const unlisted = useEffectEvent((host: string) =>
    t("This page is on {host}, which is not set up for previews. A developer can add it to “frontEnds”.", { host }),
  );
  const frontEnds = useEffectEvent(() => site.frontEnds);

  useEffect(() => {
    const element = holder.current as HTMLElement;
    let noteChange: (() => void) | undefined;
    const frames = framesIn(element, words().title, (page) => {
      noteChange = watchClicks(page, {
        pick: (target, texts) => pick((edited) => fieldUnder(target, texts, edited)),
        follow: (address) => onFollow(address),
      });
    });
    const listed = { frontEnds: frontEnds() };
    const foreign = frontEndFrames(element, {
      ...{ ...listed, title: words().title, marks: "hovered" },
      pick: (mark) => "field" in mark && pick((edited) => fieldOfMark(mark, edited)),
      follow: (address) => onFollow(address),
    });
    let [isDue, isBusy, isOver] = [false, false, false];
    let preview: string | undefined;
    let last: Choices | undefined;

    async function showOnce(): Promise<void> {
      const sent = await send(preview);
      if (!sent) return;
      const { result, choices: now } = sent;
      if (!result.ok) return setState(({ page }) => ({ page, problem: result.message }));
      preview = result.data.preview;
      const { path, token } = result.data;
      const address = now.elsewhere ?? (path && canonicalPath(path));
      if (address && !isOver) {
        const how = { keepsScroll: now.elsewhere === last?.elsewhere, reloads: now.reloads !== last?.reloads };
        const [page, { origin }] = [onFrontEnd(listed, address), isWholeAddress(address) ? new URL(address) : location];
        if (page && token) await foreign.show(page, token, how);
        else if (origin === location.origin) await frames.show(address, preview, how);
        else return setState({ page: result.data, problem: unlisted(origin) });
        noteChange?.();
        last = now;
      }
      setState({ page: result.data });
    }

    function close(): void {
      if (preview) call("form.closePreview", { preview }).catch(() => "It expires by itself.");
    }

    async function catchUp(): Promise<void> {
      isBusy = true;
      await new Promise((resolve) => setTimeout(resolve, GATHER_MS));
      while (isDue && !isOver) {
        isDue = false;
        await showOnce().catch(() => setState(({ page }) => ({ page, problem: words().failed })));
      }
      isBusy = false;
      if (isOver) close();
    }

    update.current = () => {
      isDue = true;
      if (!isBusy) void catchUp();
    };
    const unsubscribe = subscribe({ formState: { values: true }, callback: update.current });
    return () => {
      isOver = true;
      unsubscribe();
      foreign.close();
      element.replaceChildren();
      if (!isBusy) close();
    };
  }, [holder, subscribe]);

  useEffect(() => update.current?.(), [choices, view, began, isOpen, setting.zone, shared.isChecked]);
  return state;
}
