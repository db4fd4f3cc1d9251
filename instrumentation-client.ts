// Next runs this before any page's code. Zod would try `new Function`, which the content security policy forbids. Its
// settings are made here without importing it, so that pages which have no forms do not load it.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
