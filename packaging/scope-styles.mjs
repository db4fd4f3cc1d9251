// A PostCSS plugin that runs after Tailwind, and keeps the admin's styles and the app's from reaching each other.
import { basename } from "node:path";

const ROOT = ".almanac-ui";
const WITHIN = `${ROOT}, ${ROOT} *`;
const OWN_STYLES = "[data-own-styles], [data-own-styles] *";

/** From weak to strong. What is in no layer is the strongest. */
const LAYERS = ["reset", "properties", "theme", "base", "components", "utilities"];

/** A rule about the document that holds the admin, which is the one thing that lies outside it. */
const ABOUT_THE_DOCUMENT = ":has([data-almanac-admin]";

/** @type {(node: import("postcss").Node) => import("postcss").Node[]} */
const ancestorsOf = ({ parent }) => (parent ? [parent, ...ancestorsOf(parent)] : []);

/** @type {(node: import("postcss").Node, name: string) => node is import("postcss").AtRule} */
const isAtRule = (node, name) => node.type === "atrule" && "name" in node && node.name === name;

/** Adds a condition to a selector's first part, after its element name. @type {(selector: string, condition: string) => string} */
const restricted = (selector, condition) => selector.replace(/^(\*|[a-z][\w-]*)?/i, (name) => name + condition);

/**
 * Any rule outside a layer beats all that are in one. So where the page has rules of its own, the layers are dropped and
 * their order is kept as specificity: an id that matches nothing, repeated, adds only weight.
 * @type {(rule: import("postcss").Rule, selector: string) => string}
 */
function isolating(rule, selector) {
  const layer = ancestorsOf(rule).find((node) => isAtRule(node, "layer"))?.params ?? "";
  const rank = LAYERS.includes(layer) ? LAYERS.indexOf(layer) : LAYERS.length;
  const weight = "#_".repeat(rank + 3);
  if (selector.includes(ABOUT_THE_DOCUMENT)) return `:not(${weight})`;
  return `:is(${WITHIN}, ${weight})${["reset", "base"].includes(layer) ? `:where(:not(${OWN_STYLES}))` : ""}`;
}

/** @type {(root: import("postcss").Root, isIsolated: boolean) => void} */
function scopeSelectors(root, isIsolated) {
  root.walkRules((rule) => {
    if (ancestorsOf(rule).some((node) => node.type === "rule" || isAtRule(node, "keyframes"))) return;
    rule.selectors = rule.selectors.map((given) => {
      // A library's rule for the page's direction is for the admin's here.
      const selector = given.replace(/^(:root|:host|html(?!:has))/, ROOT);
      if (isIsolated) return restricted(selector, isolating(rule, selector));
      return selector.includes(ABOUT_THE_DOCUMENT) ? selector : restricted(selector, `:where(${WITHIN})`);
    });
  });
  if (isIsolated)
    root.walkAtRules("layer", (layer) => void (layer.nodes ? layer.replaceWith(layer.nodes) : layer.remove()));
}

/** Registered properties, animations and fonts belong to the whole document. @type {(root: import("postcss").Root) => void} */
function renameGlobals(root) {
  /** @type {string[]} */
  const animations = [];
  root.walkAtRules("keyframes", (rule) => {
    animations.push(rule.params);
    rule.params = `almanac-${rule.params}`;
  });
  /** @type {(text: string) => string} */
  const renamed = (text) => text.replaceAll("--tw-", "--ui-tw-").replaceAll("Inter Variable", "Almanac Inter");
  root.walkAtRules("property", (rule) => void (rule.params = renamed(rule.params)));
  root.walkDecls((declaration) => {
    declaration.prop = renamed(declaration.prop);
    declaration.value = renamed(declaration.value);
    if (/^(animation|--animate-)/.test(declaration.prop))
      declaration.value = declaration.value.replace(/[\w-]+/g, (word) =>
        animations.includes(word) ? `almanac-${word}` : word,
      );
  });
}

/** @type {import("postcss").Plugin} */
export const scopeStyles = {
  postcssPlugin: "almanac-scope-styles",
  OnceExit(root, { result }) {
    const sheet = basename(result.opts.from ?? "");
    if (sheet !== "ui.css" && sheet !== "isolated.css") return;
    scopeSelectors(root, sheet === "isolated.css");
    renameGlobals(root);
  },
};
