import { publicRead, type Routes } from "./route";

export const openApiRoutes: Routes = {
  "openapi.json": {
    // Loaded late: the generator reads the table that this route is in.
    GET: publicRead(async ({ engine, actor }) =>
      (await import("../openapi/document")).openApiDocument(engine.config, actor),
    ),
  },
};
