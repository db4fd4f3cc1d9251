// What Almanac serves for a preview on a front end: the scripts, and the page of a preview link.
import "server-only";
import config from "almanac-cms/site-config";
import { linkPageScript, pageScript } from "../components/admin/front-end/page-script";
import { FRAME_SANDBOX, withToken } from "../lib/base/network/front-ends";
import { SERVICE_ROOT, withBase } from "../lib/base/network/mount-paths";
import { attributes, escapeHtml } from "../lib/client/html";
import { FIELD_ATTRIBUTE, MESSAGE_ATTRIBUTE, PREVIEW_PARAMETER } from "../lib/client/protocol";
import { localeOfAddress } from "../lib/features/addresses/look-up";
import { linkToken } from "../lib/features/preview/front-end-token";
import type { PreviewLink } from "../lib/features/preview/links";
import { languageAttributes } from "../lib/model/localization/display";
import { requestEngine } from "./engine";
import { adminLanguage, getText } from "./messages";
import { previewNotes } from "./preview-notes";

function script<Given>(run: (given: Given) => void, given: Given): Response {
  return new Response(`(${run})(${JSON.stringify(given)});\n`, {
    headers: {
      "content-type": "text/javascript; charset=utf-8",
      // A frame loads it for each change, and a new release must not meet an old script for long.
      "cache-control": "public, max-age=300",
      "cross-origin-resource-policy": "cross-origin",
    },
  });
}

export const servePageScript = (): Response =>
  script(pageScript, { parameter: PREVIEW_PARAMETER, field: FIELD_ATTRIBUTE, message: MESSAGE_ATTRIBUTE });

export const serveLinkPageScript = (): Response => script(linkPageScript, config.frontEnds);

const STYLE = `body { display: flex; flex-direction: column; height: 100dvh; margin: 0 }
h1 { margin: 0; padding: 0.55rem 1rem; background: #ffd666; color: #2b2000; font: 0.84rem system-ui, sans-serif; text-align: center }
strong { margin-inline-end: 0.4rem }
main { display: grid; flex: 1 }
iframe { width: 100%; height: 100%; border: 0 }`;

/** The link's own token stays in this page's address. The front end gets one that lasts for minutes. */
export async function linkPage(link: PreviewLink, page: URL): Promise<string> {
  const t = await getText();
  const src = withToken(page, await linkToken(await requestEngine(), link));
  const notes = await previewNotes(link, localeOfAddress(config, page.href));
  return `<!doctype html><html${attributes({ ...languageAttributes(await adminLanguage()) })}>
<meta name="viewport" content="width=device-width"><meta name="referrer" content="no-referrer">
<title>${escapeHtml(`${t("Preview")} · ${config.name}`)}</title><style>${STYLE}</style>
<script src="${withBase(`${SERVICE_ROOT}/preview-link.js`)}"></script>
<header><h1><strong>${escapeHtml(t("Preview"))}</strong> ${escapeHtml(notes)}</h1></header>
<main><iframe${attributes({ src, title: t("The page"), sandbox: FRAME_SANDBOX })}></iframe></main>`;
}
