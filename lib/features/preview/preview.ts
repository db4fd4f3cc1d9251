import { z } from "zod";
import { say } from "../../base/errors/say";
import { instantSchema } from "../../model/resources/value-schemas";

const flag = z.boolean(say("This must be true or false.")).default(false);

/** How someone looks at the site other than as a visitor does. Its fields are read modes. No instant means now. */
export const previewSchema = z.object({ at: instantSchema.optional(), ignoreReady: flag, includeDrafts: flag });

/** An editor's own, which alone can be in the pseudo-locale. */
export const travelSchema = previewSchema.extend({ isPseudo: flag.unwrap().optional() });

export type Preview = z.output<typeof travelSchema>;

export const isLiveView = ({ at, ignoreReady, includeDrafts, isPseudo }: Preview): boolean =>
  !at && !ignoreReady && !includeDrafts && !isPseudo;

/** For a cookie's text. Anything unreadable is no preview. */
export function parsePreview(text: string): Preview | undefined {
  try {
    const preview = travelSchema.parse(JSON.parse(text));
    return isLiveView(preview) ? undefined : preview;
  } catch {
    return undefined;
  }
}
