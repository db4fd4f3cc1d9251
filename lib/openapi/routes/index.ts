import type { Config } from "../../config/config";
import type { Resource } from "../../resources/resource";
import { type Descriptions, tagged } from "../description";
import { mapOf } from "../json-schema";
import { describeActions } from "./actions";
import { describeDraftList, describeDrafts } from "./drafts";
import { describeEvents } from "./events";
import { describeHistory } from "./history";
import { describeLiveReads } from "./live-reads";
import { describeMessages } from "./messages";
import { describePlanning } from "./planning";
import { describeTransfer } from "./transfer";
import { describeTranslations } from "./translations";
import { describeTrash } from "./trash";
import { describeWrites } from "./writes";

const DOCUMENT: Descriptions = {
  "openapi.json": {
    GET: {
      id: "openapi.get",
      summary: "Get this document",
      description: "With a token, it has the fields that the token's role sees.",
      answers: { 200: mapOf({}) },
    },
  },
};

/** `resources` are narrowed to what the document's reader may see. */
export function builtInDescriptions(config: Config, resources: readonly Resource[]): Descriptions {
  const groups = [
    ...resources.flatMap((resource) =>
      [
        describeLiveReads(config, resource, resources),
        ...[describeWrites, describeDrafts, describeHistory, describeActions, describeTransfer].map((describe) =>
          describe(config, resource),
        ),
      ].map((group) => tagged(resource.label, group)),
    ),
    tagged("Events", { ...describeEvents(resources), ...describePlanning(resources) }),
    tagged("Drafts", describeDraftList(resources)),
    tagged("Trash", describeTrash(resources)),
    tagged("Translations", describeTranslations(resources)),
    tagged("Messages", describeMessages(config)),
    tagged("OpenAPI", DOCUMENT),
  ];
  const all: Descriptions = {};
  for (const [pattern, methods] of groups.flatMap((group) => Object.entries(group)))
    all[pattern] = { ...all[pattern], ...methods };
  return all;
}
