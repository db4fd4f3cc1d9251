// A request with a front end's preview token. It has no actor, so it gets a visitor's fields and a visitor's rights.
import { say } from "../../base/errors/say";
import { type GrantedView, viewOfToken } from "../../features/preview/front-end-token";
import { pseudoRow } from "../../features/preview/pseudo-locale";
import { forbidden } from "../../model/access/context";
import { resolveLocale } from "../../model/localization/locales";
import type { Call, Handler, ReadCall, Resource } from "../../model/types";
import type { Row } from "../../schema/row";
import { json } from "./responses";

export type PreviewCall = ReadCall & { preview?: GrantedView };

export const previewTokenOf = ({ headers }: Request): string | undefined =>
  /^preview(?: +|$)(.*)$/i.exec(headers.get("authorization") ?? "")?.[1];

/** The modes that the call's token gives a read of a locale, if it has one. */
export const previewModes = ({ engine, preview }: PreviewCall, locale: string | undefined): ReturnType<GrantedView> =>
  preview?.(resolveLocale(engine.config, locale));

/** Rows that were read for a locale, in the pseudo-locale if the call's preview is. */
export const asPreviewed = (call: PreviewCall, resource: Resource, locale: string | undefined, rows: Row[]): Row[] =>
  previewModes(call, locale)?.isPseudo ? rows.map((row) => pseudoRow(call.engine.config, resource, row) as Row) : rows;

export async function answerPreview(token: string, { read }: Handler, { request, ...call }: Call): Promise<Response> {
  const preview = await viewOfToken(call.engine, token);
  if (!read || !["GET", "HEAD"].includes(request.method))
    throw forbidden(say("A preview’s token can only read what the site shows."));
  const previewing: PreviewCall = { ...call, preview };
  return json(await read(previewing));
}
