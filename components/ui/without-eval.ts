// Zod would try `new Function`, which the content security policy forbids. Its settings are reached without importing
// it, so that pages which have no forms do not load it. Import this before anything that builds a schema.
((globalThis as { __zod_globalConfig?: { jitless?: boolean } }).__zod_globalConfig ??= {}).jitless = true;

export {};
