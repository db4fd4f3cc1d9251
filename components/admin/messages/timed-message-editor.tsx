"use client";
import { type ReactNode, useState } from "react";
import type { MessageTiming } from "@/lib/features/messages/workbench/message-timing";
import type { PageView } from "@/lib/features/preview/reach";
import type { MessageDetails } from "../../../lib/features/messages/workbench/message-details";
import { Loaded } from "../../inline-edit/loaded";
import { Select } from "../../ui/controls";
import { Labelled } from "../../ui/labelled";
import { useText } from "../../ui/use-text";
import { call } from "../call";
import { mayLeave } from "../form/unsaved";
import { useLoaded } from "../use-loaded";
import { MessageEditor } from "./message-editor";

function OccasionSelect({
  timing,
  onChange,
}: {
  timing: MessageTiming;
  onChange: (id: number | null) => void;
}): ReactNode {
  const t = useText();
  return (
    <Labelled label={t("Applies to")}>
      {(control) => (
        <Select
          {...control}
          value={timing.chosen?.eventId ?? ""}
          onChange={({ target }) => mayLeave() && onChange(Number(target.value) || null)}
        >
          <option value="">{t("Every day")}</option>
          {timing.occasions.map(({ eventId, name = t("A deleted event"), text }) => (
            <option key={eventId} value={eventId}>
              {text ? name : t("{name} (new)", { name })}
            </option>
          ))}
        </Select>
      )}
    </Labelled>
  );
}

interface Props {
  locale: string;
  name: string;
  /** The text to begin with: an event's, or with `null` the everyday one. The default is the page's. */
  eventId?: number | null;
  onPage?: PageView;
  /** The everyday text as a list has it, so that typing need not wait for the rest. */
  listed?: Pick<MessageDetails, "line" | "mayEdit" | "draft">;
  heading?: ReactNode;
  onClose: () => void;
  onStep?: (by: 1 | -1) => void;
}

/** A message's editor, with the choice between its everyday text and its texts for events. */
export function TimedMessageEditor({ locale, name, onPage, listed, heading, ...props }: Props): ReactNode {
  const [eventId, setEventId] = useState(props.eventId);
  const [isDraftAside, setDraftAside] = useState(false);
  const result = useLoaded(
    () => call("messages.details", { locale, key: name, eventId, onPage }),
    `${locale} ${eventId}`,
  );
  const details = result?.ok ? result.data : undefined;
  const shown = listed && !eventId ? listed : details;
  if (!shown) return <Loaded result={result}>{() => null}</Loaded>;
  const timing = details?.timing;
  return (
    <MessageEditor
      key={`${locale} ${eventId} ${isDraftAside}`}
      line={shown.line}
      mayEdit={shown.mayEdit}
      stored={shown.draft}
      {...{ details, isDraftAside }}
      onDraftAside={() => mayLeave() && setDraftAside(true)}
      saysEffect={Boolean(onPage ?? timing?.chosen ?? timing?.hiddenBy)}
      heading={heading}
      choice={timing && timing.occasions.length > 0 && <OccasionSelect timing={timing} onChange={setEventId} />}
      onClose={props.onClose}
      onStep={props.onStep}
    />
  );
}
