// How a request says which live preview it is for. A cookie would hold in every tab, a layout cannot read the query, and
// not every app has a proxy that could make a header of it. So the frame's address has the preview's id, and a request
// is known by its referrer. The id grants nothing without its owner's session.
import { TRANSFER_PATH, withBase } from "../../../base/network/mount-paths";

const PARAMETER = "almanac-live";
const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Stands for a value that the form itself cannot read yet, such as half a date. No field can hold it. */
export const HALF_TYPED = "\0";

export function previewIn(url: string): string | undefined {
  const id = URL.canParse(url) ? new URL(url).searchParams.get(PARAMETER) : null;
  return id && ID.test(id) ? id : undefined;
}

/** An address on the site as the frame has it. */
export function inPreview(address: string, id: string): string {
  const url = new URL(address, "http://site.invalid");
  url.searchParams.set(PARAMETER, id);
  return url.pathname + url.search + url.hash;
}

/** A frame begins here, so that its first page has a referrer too. */
export const ENTRANCE = withBase(`${TRANSFER_PATH}/live-preview`);

export const entranceTo = (address: string, id: string): string =>
  inPreview(`${ENTRANCE}?${new URLSearchParams({ to: inPreview(address, id) })}`, id);

/** A link that is opened in a tab of its own has the frame as its referrer too, and is no part of the preview. */
export function livePreviewAskedFor(headers: Pick<Headers, "get">): string | undefined {
  const isOwn = (headers.get("sec-fetch-site") ?? "same-origin") === "same-origin";
  return isOwn && headers.get("sec-fetch-dest") !== "document" ? previewIn(headers.get("referer") ?? "") : undefined;
}
