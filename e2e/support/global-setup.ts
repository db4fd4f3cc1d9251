import { browserPath } from "./browser";

/** The workers read the configuration again, with this variable set. */
export default async function findBrowser() {
  process.env.CHROMIUM_PATH = await browserPath();
}
