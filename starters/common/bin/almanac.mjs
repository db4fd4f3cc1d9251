#!/usr/bin/env node
// Almanac's command, after an install if one is due.
import "./install.mjs";

await import(import.meta.resolve("almanac-cms/bin"));
