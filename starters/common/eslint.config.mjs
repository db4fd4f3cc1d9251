import { defineConfig, globalIgnores } from "eslint/config";
import next from "eslint-config-next/core-web-vitals";
import typescript from "eslint-config-next/typescript";

export default defineConfig(globalIgnores([".next/", ".almanac/", "next-env.d.ts"]), next, typescript);
