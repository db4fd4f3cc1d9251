import { chromium } from "@playwright/test";
import { browserPath } from "../../e2e/support/browser";

/** The JavaScript that a browser with an empty cache downloads for a page, as transferred. */
export async function scriptKilobytes(url: string, cookie?: string): Promise<number> {
  const browser = await chromium.launch({ executablePath: await browserPath() });
  try {
    const page = await browser.newPage();
    const [name, value] = cookie?.split(/=(.*)/) ?? [];
    if (name && value) await page.context().addCookies([{ name, value, url: new URL(url).origin }]);
    await page.goto(url, { waitUntil: "networkidle" });
    const bytes = await page.evaluate(() =>
      (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
        .filter((entry) => new URL(entry.name).pathname.endsWith(".js"))
        .reduce((sum, entry) => sum + entry.transferSize, 0),
    );
    return bytes / 1000;
  } finally {
    await browser.close();
  }
}
