import { expect, test } from "vitest";
import { read } from "./support";

const version1 = (original, units, languages = 'source-language="en" target-language="pl"') =>
  `<xliff version="1.2"><file original="${original}" ${languages}><body><group>${units}</group></body></file></xliff>`;
const unit = (id, source, target) =>
  `<trans-unit id="${id}"><source>${source}</source><target>${target}</target></trans-unit>`;

test("Symfony's keys, placeholders and pipes", async () => {
  const units = [
    unit(1, "oars", "{{ n }} A|{{ n }} B|{{ n }} C"),
    unit(2, "crowd", "{0} none|]0,4] %count% few|]4,Inf[ lots||more"),
    unit(3, "title", "%shop% | Start"),
  ];
  const { render, texts } = await read("a.xlf", version1("file.ext", units.join("")));
  expect([1, 22, 25].map((count) => render("oars", { count, n: count }))).toEqual(["1 A", "22 B", "25 C"]);
  expect([0, 4, 5, 22].map((count) => render("crowd", { count }))).toEqual(["none", "4 few", "lots|more", "lots|more"]);
  expect(texts.title).toBe("{shop} | Start");
});

test("Angular's placeholders and ICU in 1.2", async () => {
  const units = [
    unit(
      "a",
      '<x id="INTERPOLATION" equiv-text="{{ n }}"/>',
      `{VAR_PLURAL, plural, =0 {l'eau} other {#<x id="INTERPOLATION"/>}}`,
    ),
    unit(
      "b",
      "",
      '<x id="START_BOLD_TEXT" ctype="x-b"/>Hej<x id="CLOSE_BOLD_TEXT" ctype="x-b"/> <x id="ICU" xid="c"/>',
    ),
    unit("c", "", "{VAR_SELECT, select, f {ona}}"),
  ];
  const { render } = await read("a.xlf", version1("ng2.template", units.join("")));
  expect([render("a", { VAR_PLURAL: 0, n: 0 }), render("a", { VAR_PLURAL: 2, n: 2 })]).toEqual(["l'eau", "#2"]);
  expect(render("b", { VAR_SELECT: "f" })).toBe("<b>Hej</b> ona");
});

test("segments, notes and inline codes in 2.0", async () => {
  const { entries, render } = await read(
    "a.xlf",
    `<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.0" srcLang="en" trgLang="de"><file id="f">
<unit id="u"><notes><note>Greeting</note></notes><originalData><data id="d">&lt;br></data></originalData>
<segment><source>a</source><target><pc id="0" dispStart="&lt;i>" dispEnd="&lt;/i>">Moin</pc></target></segment><ignorable><source> </source></ignorable>
<segment><source>b</source><target><ph id="1" equiv="INTERPOLATION" disp="{{who}}"/><ph id="2" dataRef="d"/></target></segment></unit></file></xliff>`,
  );
  expect(entries).toMatchObject([{ locale: "de", key: "u", line: 2, comment: "Greeting" }]);
  expect(render("u", { who: "Ada" })).toBe("<i>Moin</i> Ada<br>");
});

test("a file of only sources is the source language's catalog", async () => {
  const file = version1("ng2.template", '<trans-unit id="a"><source>Oar</source></trans-unit>', 'source-language="en"');
  expect((await read("messages.xlf", file)).entries).toMatchObject([{ locale: "en", key: "a", text: "Oar" }]);
});

test("entities are refused", async () => {
  await expect(read("de.xlf", '<!DOCTYPE x [<!ENTITY e "x">]><xliff/>')).rejects.toThrow("entities");
});

const version2 = (inner) =>
  `<xliff version="2.1" srcLang="en" trgLang="de"><file id="f"><unit id="a">${inner}</unit></file></xliff>`;
const seg = (mid, text = "") => `<mrk mtype="seg" mid="${mid}">${text}</mrk>`;
const segment = (source, target?) =>
  `<segment><source>${source}</source>${target === undefined ? "" : `<target>${target}</target>`}</segment>`;
const split = (sources, target) =>
  version1(
    "x",
    `<trans-unit id="a"><source>A. B.</source><seg-source>${sources}</seg-source><target>${target}</target></trans-unit>`,
  );
const one = (target) => version1("x", unit("a", "Source", target));

test.each([
  ["an empty mark", one(`${seg(1, "Eins.")} ${seg(2)}`)],
  ["a mark with only formatting", one(`${seg(1, "Eins.")} ${seg(2, '<bpt id="1">{}</bpt><ept id="1">{}</ept>')}`)],
  ["a mark whose text is deleted", one(seg(1, "Eins.") + seg(2, '<mrk mtype="x-sdl-deleted">Zwei</mrk>'))],
  ["a missing mark", split(seg(1, "A.") + seg(2, "B."), seg(1, "Eins."))],
  ["a segment without a target", version2(segment("A.", "Eins.") + segment("B."))],
  ["a segment with an empty one", version2(segment("A.", "") + segment("B.", "Zwei."))],
])("half a translation is left out: %s", async (_name, file) => {
  const { texts, notesOn } = await read("a.xlf", file);
  expect([texts, notesOn("a")]).toEqual([{}, expect.stringContaining("one of its segments")]);
});

test.each([
  ["merged segments", split(seg(1, "A. B.") + seg(2), seg(1, "Neu") + seg(2)), "Neu"],
  [
    "segments in another order",
    version2(
      '<segment><source>A</source><target order="2">u</target></segment><segment><source>B</source><target order="1">Ne</target></segment>',
    ),
    "Neu",
  ],
  [
    "Trados's changes",
    one(
      '<mrk mtype="x-sdl-deleted">Alt<x id="1"/></mrk><mrk mtype="x-sdl-added">Neu</mrk><mrk mtype="x-sdl-location"/>',
    ),
    "Neu",
  ],
  [
    "memoQ's changes",
    one('<mrk mtype="x-mq-tc" mq:tctype="del">Alt</mrk><mrk mtype="x-mq-tc" mq:tctype="ins">Neu</mrk>'),
    "Neu",
  ],
  [
    "changes in version 2",
    version2(segment("A", '<mrk id="1" type="x:deleted">Alt</mrk>N<sm id="2" type="x:del"/>alt<em startRef="2"/>eu')),
    "Neu",
  ],
  [
    "a tool's codes",
    one(
      '<bpt id="1">{}</bpt>N<ept id="1">{}</ept><bpt id="2">{\\b </bpt>e<ept id="2">}</ept><it id="3">&lt;cf size="9"></it>u<ph id="4">{}</ph>',
    ),
    "Neu",
  ],
  [
    "a tool's codes in version 2",
    version2(
      `<originalData><data id="d">{}</data></originalData>${segment("A", '<pc id="1" dataRefStart="d" dataRefEnd="d">Neu</pc><ph id="2" dataRef="d"/>')}`,
    ),
    "Neu",
  ],
  ["the original's codes", one('<bpt id="1">&lt;b></bpt><ph id="2">{n}</ph><ept id="1">&lt;/b></ept>'), "<b>3</b>"],
  ["a placeholder that memoQ wraps", one('<ph id="1">&lt;mq:rxt displaytext="n" val="{n}" /></ph> neu'), "3 neu"],
  ["an apostrophe beside markup", one("&lt;b>a&lt;/b> d'{n}"), "<b>a</b> d'3"],
  ["an apostrophe before a placeholder", one(`{n} d'<x id="n"/>`), "3 d'3"],
])("the text is found among %s", async (_name, file, expected) => {
  expect((await read("a.xlf", file)).render("a", { n: 3 })).toBe(expected);
});

test.each([
  ["levels deep", "<g>".repeat(100_000)],
  ["elements. Split it", "<g/>".repeat(500_000)],
  ["unit has more than", "<g/>".repeat(50_000)],
  ["attributes", `<g ${Array.from({ length: 101 }, (_, at) => `a${at}=""`).join(" ")}/>`],
])("a file beyond a limit is refused: %s", async (reason, target) => {
  await expect(read("a.xlf", one(target))).rejects.toMatchObject({
    code: "too-large",
    message: expect.stringContaining(reason),
  });
});
