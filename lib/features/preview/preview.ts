import { z } from "zod";
import { say } from "../../base/errors/say";
import { instantSchema } from "../../model/resources/value-schemas";

const flag = z.boolean(say("This must be true or false.")).default(false);

/** How someone looks at the site other than as a visitor does. Its fields are read modes. No instant means now. */
export const previewSchema = z.object({ at: instantSchema.optional(), ignoreReady: flag, includeDrafts: flag });

export type Preview = z.output<typeof previewSchema>;

export const isLiveView = ({ at, ignoreReady, includeDrafts }: Preview): boolean =>
  !at && !ignoreReady && !includeDrafts;

/** For a cookie's text. Anything unreadable is no preview. */
export function parsePreview(text: string): Preview | undefined {
  try {
    const preview = previewSchema.parse(JSON.parse(text));
    return isLiveView(preview) ? undefined : preview;
  } catch {
    return undefined;
  }
}
