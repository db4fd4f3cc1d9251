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
