import { API_PATH, REFERENCE_PATH, withBase } from "../../../base/network/mount-paths";

const [REFERENCE, API] = [withBase(REFERENCE_PATH), withBase(API_PATH)];

const escape = (text: string): string => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

export const referencePage = (siteName: string): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta name="robots" content="noindex">
    <title>${escape(siteName)} API</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="${REFERENCE}/page.css">
    <script type="module" src="${REFERENCE}/page.js"></script>
  </head>
  <body>
    <header>
      <select aria-label="Go to an operation"><option value="overview">Overview</option></select>
      <a href="${API}/openapi.json">openapi.json</a>
    </header>
    <noscript><p>This page needs JavaScript. It shows <a href="${API}/openapi.json">openapi.json</a>.</p></noscript>
    <rapi-doc
      render-style="focused" color-scheme="system" primary-color="#4f46e5" radius="md"
      show-header="false" allow-server-selection="false" allow-advanced-search="false"
      sort-endpoints-by="none" show-method-in-nav-bar="as-colored-text" nav-item-spacing="compact"
      default-schema-tab="schema" schema-expand-level="2" schema-description-expanded="true"
      fill-request-fields-with-example="false" fetch-credentials="omit" mcp="none"
    ></rapi-doc>
  </body>
</html>
`;

export const PAGE_STYLES = `
@font-face { font-family: Inter; font-weight: 100 900; font-display: swap; src: url(${REFERENCE}/inter.woff2); }
:root { color-scheme: light dark; font: 14px Inter, system-ui, sans-serif; }
body { display: flex; flex-direction: column; height: 100dvh; margin: 0; }
rapi-doc { flex: 1; min-width: 0; min-height: 0; --font-sans: Inter, system-ui, sans-serif; }
header { display: flex; gap: 16px; align-items: center; padding: 8px 16px; border-bottom: 1px solid #8884; }
header a { color: light-dark(#4f46e5, #a5b4fc); }
select { flex: 1; min-width: 0; height: 40px; padding: 0 8px; border: 1px solid #8886; border-radius: 6px; background: Canvas; font: inherit; font-size: 16px; }
rapi-doc::part(btn-navbar) { display: none; }
@media (width < 768px) { rapi-doc::part(section-main-content) { padding: 16px 12px; } }
/* From here on, RapiDoc shows its own navigation. */
@media (min-width: 768px) { header { display: none; } }
`;

export const PAGE_SCRIPT = `
import "${REFERENCE}/rapidoc.js";

const [reference, menu] = [document.querySelector("rapi-doc"), document.querySelector("select")];
const spec = await (await fetch("${API}/openapi.json")).json();

// Each filter names its operators. A line for every one of them would bury the other parameters.
for (const operation of Object.values(spec.paths).flatMap(Object.values))
  operation.parameters = operation.parameters.filter(({ name }) => !/^filter\\[.*\\]\\[/.test(name));
spec.info.description += "\\n\\nTo generate a client, use [openapi.json](${API}/openapi.json).";

reference.addEventListener("spec-loaded", ({ detail }) => {
  menu.append(new Option("Authentication", "auth"));
  for (const { name, paths } of detail.tags) {
    const group = Object.assign(document.createElement("optgroup"), { label: name });
    group.append(...paths.map(({ summary, elementId }) => new Option(name + ": " + summary, elementId)));
    menu.append(group);
  }
  menu.value = decodeURIComponent(location.hash.slice(1));
  menu.value ||= "overview";
}, { once: true });
menu.addEventListener("change", () => reference.scrollToPath(menu.value));
reference.loadSpec(spec);
`;
