import { z } from "zod";
import { mapPage, type Page } from "../../content/reads/paging";
import { brief } from "../../features/agents/brief";
import { campaignSchema } from "../../features/campaigns/plan-campaign";
import { eventSchema } from "../../features/events/event";
import type { Finding } from "../../features/planning/preflight/finding";
import type { ReviewSummary } from "../../features/reviews/summary";
import type { Right } from "../../model/access/roles";
import type { McpSettings } from "../../model/config/settings";
import { LOCALE, text, values } from "../../model/contracts/schemas";
import { pickValues, type Values } from "../../schema/row";

/** An operation as an agent is offered it. Its rights, its validation and, unless they are given here, its words are the operation's. */
export interface Tool {
  name: string;
  /** The operation's id. */
  id: string;
  description?: string;
  /** It is offered to tokens that have this right. The default is the operation's, or else `read`. */
  right?: Right;
  /** The switch in the configuration that turns it on. It may then change what visitors get. */
  needs?: keyof McpSettings;
  /** Inputs of the operation that are not offered. */
  without?: readonly string[];
  /** Flat arguments, in place of an input that is one opaque object, and the way from them to the operation's. */
  input?: z.ZodObject;
  toInput?: (given: Values) => Values;
  present?: (result: never) => unknown;
}

export const TOOLS: readonly Tool[] = [
  { name: "describe", id: "agents.describe" },
  { name: "search", id: "agents.search" },
  { name: "read", id: "agents.read" },
  { name: "inspect", id: "agents.inspect" },
  { name: "edit", id: "agents.edit" },
  {
    name: "create_record",
    id: "records.create",
    description: "Creates a record that visitors do not get yet.",
    right: "create",
    input: z.object({ ...LOCALE, values: values().describe("By field. `describe` gives the fields.") }),
    present: (row: Values) => pickValues(row, ["id", "version", "locale", "revision", "status"]),
  },
  { name: "create_version", id: "agents.createVersion" },
  {
    name: "localize",
    id: "translations.localize",
    description:
      "Gives records rows in further locales, which visitors do not get yet. Then `inspect` each, and `edit` the translation into it. Prefer `inherit: true`.",
    without: ["overwrite"],
    present: brief,
  },
  { name: "list_events", id: "events.list" },
  {
    name: "create_event",
    id: "events.create",
    description: "An event is a named window that versions follow.",
    right: "publish",
    input: eventSchema,
    toInput: (given) => ({ values: given }),
  },
  {
    name: "add_to_event",
    id: "events.addRecords",
    description: "Gives each record a version that follows the event `id`, and is not ready.",
  },
  {
    name: "plan_campaign",
    id: "campaigns.plan",
    description:
      "Applies a recipe, such as a discount, to records for the time of an event, in each market from its own values. `describe` gives a resource's recipes and their `args`. Try `dryRun` first. Then call `preflight`, and `ask_for_review` for each market.",
    input: campaignSchema.omit({ publishReady: true }).extend({ recipe: text }),
    toInput: ({ recipe, ...rest }) => ({ recipe, values: rest }),
    present: brief,
  },
  {
    name: "preflight",
    id: "events.preflight",
    description:
      "Lists what will not go as planned in the event `id`, the worst first. `not-ready` is expected until a review is approved.",
    present: (page: Page<Finding>) =>
      mapPage(page, (finding) => brief({ ...finding, key: undefined, remedies: undefined }, 160)),
  },
  {
    name: "ask_for_review",
    id: "reviews.request",
    description:
      "Asks a person to publish rows with their drafts, messages, or an event's part in one locale. This is how work goes live.",
    right: "edit",
    without: ["reviewers"],
  },
  {
    name: "get_review",
    id: "reviews.get",
    description: "Gives a review's state, and what its reviewer has said.",
    present: ({ steps, ...rest }: ReviewSummary) => ({ ...(brief(rest) as object), steps: steps.slice(-3) }),
  },
  { name: "search_messages", id: "agents.searchMessages" },
  {
    name: "edit_message",
    id: "messages.saveDraft",
    description: "Saves a message's ICU text as a draft. Keep the placeholders of its source.",
  },
  { name: "publish", id: "agents.publish", needs: "publish" },
  { name: "delete_record", id: "records.delete", right: "delete", needs: "delete" },
];
