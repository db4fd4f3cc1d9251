"use client";
import { type ReactNode, type SubmitEvent, useState } from "react";
import type { ActionResult, Failure } from "@/lib/admin/action-result";
import type { ResourceChoice } from "@/lib/admin/webhook-view";
import type { EndpointInput } from "@/lib/features/webhooks/endpoint-input";
import { SUBSCRIBABLE_EVENTS } from "@/lib/schema/webhooks/vocabulary";
import { Choice, Input, Switch } from "../../ui/controls";
import { Dialog, DialogButtons } from "../../ui/dialog";
import { Labelled } from "../../ui/labelled";
import { Notice } from "../../ui/notice";
import { useText } from "../../ui/use-text";
import { useAction } from "../use-action";
import { ChoiceGroup } from "./choice-group";
import { eventLabel } from "./labels";

interface Props<Saved> {
  /** Without one, it makes a new one. */
  endpoint?: EndpointInput;
  resources: readonly ResourceChoice[];
  save: (input: EndpointInput) => Promise<ActionResult<Saved>>;
  onSaved: (saved: Saved) => void;
  onClose: () => void;
}

function startingValues(endpoint: EndpointInput | undefined, choices: readonly ResourceChoice[]): EndpointInput {
  if (!endpoint) return { name: "", url: "", events: [...SUBSCRIBABLE_EVENTS], resources: null, enabled: true };
  const { name, url, events, enabled } = endpoint;
  // A resource that has left the configuration has no box to untick.
  const resources = endpoint.resources?.filter((chosen) => choices.some((choice) => choice.name === chosen)) ?? null;
  return { name, url, events, resources, enabled };
}

export function WebhookDialog<Saved>({ endpoint, resources, save, onSaved, onClose }: Props<Saved>): ReactNode {
  const t = useText();
  const { busy, run } = useAction();
  const [values, setValues] = useState(() => startingValues(endpoint, resources));
  const [failure, setFailure] = useState<Failure>();
  const change = (changes: Partial<EndpointInput>): void => setValues({ ...values, ...changes });
  const errorOf = (name: keyof EndpointInput): string | undefined =>
    failure?.issues.find(({ field }) => field === name)?.message;

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const result = await run(() => save(values));
    if (result.ok) onSaved(result.data);
    else setFailure(result);
  }

  return (
    <Dialog title={endpoint ? t("Edit webhook") : t("New webhook")} onClose={onClose}>
      <form onSubmit={submit} noValidate className="grid grid-cols-1 gap-4">
        <Labelled label={t("Name")} error={errorOf("name")}>
          {(control) => (
            <Input
              {...control}
              required
              maxLength={100}
              autoComplete="off"
              dir="auto"
              value={values.name}
              onChange={({ target }) => change({ name: target.value })}
            />
          )}
        </Labelled>
        <Labelled label={t("URL")} error={errorOf("url")}>
          {(control) => (
            <Input
              {...control}
              type="url"
              required
              autoComplete="off"
              dir="ltr"
              value={values.url}
              onChange={({ target }) => change({ url: target.value })}
            />
          )}
        </Labelled>
        <ChoiceGroup
          legend={t("Sent when")}
          choices={SUBSCRIBABLE_EVENTS.map((name) => ({ name, label: eventLabel(t, name) }))}
          chosen={values.events}
          onChange={(events) => change({ events })}
          error={errorOf("events")}
        />
        <ChoiceGroup
          legend={t("Resources")}
          choices={values.resources ? resources : []}
          chosen={values.resources ?? []}
          onChange={(chosen) => change({ resources: chosen })}
          error={errorOf("resources")}
        >
          <Choice
            type="checkbox"
            label={t("All resources")}
            checked={!values.resources}
            onChange={({ target }) => change({ resources: target.checked ? null : [] })}
          />
        </ChoiceGroup>
        <Switch
          label={t("On")}
          help={t("What happens while it is off is not sent later.")}
          checked={values.enabled}
          onChange={({ target }) => change({ enabled: target.checked })}
        />
        {failure?.issues.length === 0 && <Notice tone="danger">{failure.message}</Notice>}
        <DialogButtons type="submit" busy={busy}>
          {endpoint ? t("Save") : t("Create webhook")}
        </DialogButtons>
      </form>
    </Dialog>
  );
}
