// These need the request's cookies, or the site's secret.
import "server-only";
import { z } from "zod";
import { markedField, markSchema } from "@/lib/admin/marked-field";
import { adjacentMessageChange } from "@/lib/features/messages/events/adjacent-change";
import { adjacentChanges } from "@/lib/features/planning/adjacent-changes";
import { TRAVEL_COOKIE } from "@/lib/features/preview/cookies";
import { createPreviewLink, linkPath, linkSchema, revokePreviewLink } from "@/lib/features/preview/links";
import { isLiveView, type Preview, travelSchema } from "@/lib/features/preview/preview";
import { operation, resourceOperation, signedOutOperation } from "@/lib/model/contracts/operation";
import { byId, count, locale, text, view } from "@/lib/model/contracts/schemas";
import { currentPreview, linkSecret, setPreviewCookie } from "./preview";

const travel = (preview: Preview): Promise<void> =>
  setPreviewCookie(isLiveView(preview) ? undefined : { name: TRAVEL_COOKIE, value: JSON.stringify(preview) });

export const previewOperations = [
  operation({
    id: "preview.travel",
    summary: "See the site at another instant",
    right: "read",
    refresh: false,
    input: travelSchema,
    run: (_context, preview) => travel(preview),
  }),
  operation({
    id: "preview.step",
    summary: "Go to the nearest instant at which a locale changes, and count the records and messages that do",
    right: "read",
    refresh: false,
    input: z.object({ direction: z.enum(["next", "previous"]), locale }),
    output: count,
    async run(context, { direction, locale }) {
      const modes = (await currentPreview(locale))?.modes;
      const from = modes?.at ?? context.now();
      const [changes] = await adjacentChanges(context, { from, direction, count: 1 }, { ...modes, locale });
      const ofMessages = await adjacentMessageChange(context, { from, direction }, { ...modes, locale });
      const found = [changes && { at: changes[0].at, count: changes.length }, ofMessages].flatMap((one) => one ?? []);
      if (found.length === 0) return 0;
      const at = (direction === "next" ? Math.min : Math.max)(...found.map((one) => one.at.getTime()));
      await travel(travelSchema.parse({ ...modes, at: new Date(at) }));
      return found.reduce((sum, one) => sum + (one.at.getTime() === at ? one.count : 0), 0);
    },
  }),
  resourceOperation({
    id: "preview.markedField",
    summary: "Find where a field on a front end's page comes from",
    onlyReads: true,
    input: markSchema,
    output: view,
    run: async (context, resource, mark) =>
      markedField(context, resource, mark, (await currentPreview(mark.locale))?.modes),
  }),
  // It only takes a preview away from the browser that asks.
  signedOutOperation({ id: "preview.end", summary: "End the preview", refresh: false, run: () => setPreviewCookie() }),
  operation({
    id: "preview.createLink",
    summary: "Create a preview link, and get its path",
    input: linkSchema,
    output: text,
    run: async (context, input) => linkPath(await createPreviewLink(context, input), linkSecret()),
  }),
  operation({ id: "preview.revokeLink", summary: "Revoke a preview link", input: byId, run: revokePreviewLink }),
];
