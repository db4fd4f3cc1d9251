import { getTableName } from "drizzle-orm";
import { expect } from "vitest";
import { defineConfig, resource } from "../../lib";
import { approveReview } from "../../lib/features/reviews/decide-review";
import { requestReview } from "../../lib/features/reviews/request-review";
import { resourceOfTable } from "../../lib/model/config/find-resource";
import { users } from "../../lib/schema/access-tables";
import { testConfig } from "../support/tables";

/** The test site, with everything in it needing approval. */
export const guardedConfig = defineConfig({
  ...testConfig,
  resources: testConfig.resources.map(({ table, options }) => resource(table, { ...options, approval: true })),
  roles: { writer: testConfig.roles.get("writer") },
  messages: { approval: true },
});

export function teamOf(site) {
  const person = (name, role, locales = {}) => ({ ...site, actor: { id: `user:${name}`, name, role, ...locales } });
  const team = {
    ed: person("Ed", "editor"),
    eve: person("Eve", "editor"),
    tia: person("Tia", "translator", { viewLocales: ["de-DE"] }),
    ada: person("Ada", "admin"),
  };
  const resourceOf = (table) => resourceOfTable(site.config, getTableName(table));
  const rowOf = (table, id, more = {}) => ({ resource: resourceOf(table).name, id, ...more });
  return {
    ...team,
    ...{ person, resourceOf, rowOf },
    /** Writes as a site did before it required approval. */
    earlier: { ...site.system, isApproved: true },
    /** Gives the team accounts. */
    enrol: () =>
      site.db.insert(users).values(
        Object.values(team).map(({ actor }) => ({
          ...actor,
          id: actor.name,
          email: `${actor.name.toLowerCase()}@example.com`,
        })),
      ),
    /** Ed asks, and Eve approves. */
    pass: async (chosen) => approveReview(team.eve, await requestReview(team.ed, chosen)),
  };
}

export const failing = (code, text = "") => ({ code, message: expect.stringContaining(text) });
