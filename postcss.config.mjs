import { scopeStyles } from "./packaging/scope-styles.mjs";

// Only the admin's styles need this, and the package ships those built. A site has no such file.
const config = { plugins: ["@tailwindcss/postcss", scopeStyles] };

export default config;
