/** Every computed property of the elements, as lines. Custom properties do nothing by themselves. */
export async function stylesOf(page, selector) {
  // One text leaves the browser much faster than many.
  const lines = await page.evaluate(async (selector) => {
    await document.fonts.ready;
    for (const animation of document.getAnimations()) animation.cancel();
    return [...document.querySelectorAll(selector)]
      .filter((element) => element.checkVisibility())
      .flatMap((element, index) =>
        ["", "::before"].flatMap((part) => {
          const style = getComputedStyle(element, part);
          const names = part && style.content === "none" ? [] : [...style].filter((name) => !name.startsWith("--"));
          const place = `${index} ${element.localName}.${element.classList[0] ?? ""}${part}`;
          return names.map((name) => `${place} ${name}: ${style.getPropertyValue(name)}`);
        }),
      )
      .join("\n");
  }, selector);
  return lines.split("\n");
}

/** What is different in the admin because the app's sheet is there. */
export async function leaksIntoAdmin(page) {
  const disableAppSheet = (disabled) =>
    page.evaluate((disabled) => {
      const isTheApps = (sheet) => [...sheet.cssRules].some(({ cssText }) => cssText.includes("#shop"));
      [...document.styleSheets].find(isTheApps).disabled = disabled;
    }, disabled);
  const admin = ".almanac-ui, .almanac-ui *";
  const beside = await stylesOf(page, admin);
  await disableAppSheet(true);
  const alone = new Set(await stylesOf(page, admin));
  await disableAppSheet(false);
  return beside.filter((line) => !alone.has(line)).slice(0, 40);
}
