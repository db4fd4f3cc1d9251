import { describe, expect, test } from "vitest";
import { createApiToken } from "../../lib/features/users/api-tokens";
import { libraryView } from "../../lib/features/media/library-view";
import { openApi, problem } from "../support/api";
import { halves, keysOf, PDF } from "./support";
import { mediaConfig } from "./tables";

const { site, admin, create, withToken } = await openApi(mediaConfig);
const folder = (name, parentId?) => create("/media/folders", { name, parentId });
const upload = (name, folderId = "", bytes: Uint8Array = PDF) =>
  create(`/media?name=${name}&folderId=${folderId}`, bytes);
const names = async (query = "") => (await admin(`GET /media?${query}`)).data.map(({ name }) => name).sort();
const tree = async () => {
  const { data } = await admin("GET /media/folders");
  return data.map(
    ({ name, parentId, files }) => `${data.find(({ id }) => id === parentId)?.name ?? ""}/${name} ${files}`,
  );
};

describe("folders", () => {
  test("hold uploads, and are listed with or without the folders inside", async () => {
    const press = await folder("Press");
    const year = await folder("2031", press);
    await Promise.all([upload("top"), upload("kit", press), upload("note", year)]);
    expect(await tree()).toEqual(["Press/2031 1", "/Press 1"]);
    expect(await names()).toEqual(["kit", "note", "top"]);
    expect(await names("folderId=0")).toEqual(["top"]);
    expect(await names(`folderId=${press}`)).toEqual(["kit"]);
    expect(await names(`folderId=${press}&deep=true`)).toEqual(["kit", "note"]);
    expect(await admin("GET /media?folderId=999999")).toMatchObject(problem(404));

    const shown = async (query) => (await libraryView(site, query)).page.items.map(({ name }) => name);
    expect(await shown({ folder: `${press}` })).toEqual(["kit"]);
    expect(await shown({ folder: `${press}`, q: "o" })).toEqual(["note"]);
    expect(await shown({ folder: "999999", kind: "nonsense" })).toEqual(["top"]);
  });

  test("an upload into a folder that is not there stores nothing", async () => {
    for (const id of ["999999", "press"])
      expect(await admin(`POST /media?name=a&folderId=${id}`, PDF)).toMatchObject(problem(422, "folderId"));
    expect(await keysOf(site.storage)).toEqual([]);
  });

  test("are renamed and nested, but not into themselves, too deep, or beside a namesake", async () => {
    const [a, b] = [await folder("A"), await folder("B")];
    const change = (id, body) => admin(`PATCH /media/folders/${id}`, body);
    expect(await change(b, { name: "a" })).toMatchObject(problem(409, "name"));
    expect(await change(b, { name: " " })).toMatchObject(problem(422, "name"));
    expect((await change(b, { name: "a", parentId: a })).data).toEqual({ id: b, name: "a", parentId: a, files: 0 });
    for (const parentId of [a, b, 999999])
      expect(await change(a, { parentId })).toMatchObject(problem(422, "parentId"));
    let deepest;
    for (let level = 1; level <= 9; level++) deepest = await folder("Level", deepest);
    expect(await change(a, { parentId: deepest })).toMatchObject(problem(422, "parentId"));
    expect((await change(b, { parentId: deepest })).status).toBe(200);
    expect((await change(b, { parentId: null, name: "B" })).data.parentId).toBeNull();
  });

  test("two moves at once cannot make a loop", async () => {
    const [a, b] = [await folder("A"), await folder("B")];
    const answers = await Promise.all([
      admin(`PATCH /media/folders/${a}`, { parentId: b }),
      admin(`PATCH /media/folders/${b}`, { parentId: a }),
    ]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 422]);
  });

  test("removing one moves all that is in it up", async () => {
    const shop = await folder("Shop");
    const [old] = [await folder("Old", shop), await folder("Covers", shop)];
    await upload("cover", await folder("Covers", old));
    await upload("loose", old);
    expect((await admin(`DELETE /media/folders/${old}`)).status).toBe(204);
    expect(await tree()).toEqual(["Shop/Covers 0", "Shop/Covers (2) 1", "/Shop 1"]);
    expect(await admin(`DELETE /media/folders/${old}`)).toMatchObject(problem(404));
  });

  test("files move all or none, and keep their addresses", async () => {
    const [folderId, a, b] = [await folder("Press"), await upload("a"), await upload("b")];
    const { url } = (await admin(`GET /media/${a}`)).data;
    expect(await admin("POST /media/move", { ids: [a, 999999], folderId })).toMatchObject(problem(404));
    expect(await admin("POST /media/move", { ids: [a] })).toMatchObject(problem(422, "folderId"));
    expect(await names(`folderId=${folderId}`)).toEqual([]);
    expect((await admin("POST /media/move", { ids: [a, b, a], folderId })).data).toEqual({ moved: 2 });
    expect((await admin(`PATCH /media/${a}`, { folderId: null })).data).toMatchObject({ folderId: null, url });
    expect(await names(`folderId=${folderId}`)).toEqual(["b"]);
  });

  test("a viewer sees them and changes nothing, and an outsider sees none", async () => {
    const as = async (role) => withToken(await createApiToken(site.system, { name: role, role }));
    const [viewer, id, file] = [await as("viewer"), await folder("Press"), await upload("a")];
    expect((await viewer("GET /media/folders")).data).toHaveLength(1);
    const body = { name: "Other", ids: [file], folderId: id, with: file };
    const lines = [
      "POST /media/folders",
      `PATCH /media/folders/${id}`,
      `DELETE /media/folders/${id}`,
      "POST /media/move",
    ];
    for (const line of [...lines, `PATCH /media/${file}`, `POST /media/${file}/replace`])
      expect((await viewer(line, body)).status, line).toBe(403);
    expect((await (await as("outsider"))("GET /media/folders")).status).toBe(403);
  });
});

test("the library is filtered by kind and by use", async () => {
  const photo = await upload("photo", "", await halves().png().toBuffer());
  const booklet = await upload("booklet");
  await upload("notes", "", Buffer.from("Opening hours"));
  await upload("blob", "", Buffer.alloc(64));
  const id = await create("/albums", { name: "Summer", photo, booklet });
  await admin(`PATCH /albums/${id}/versions/Default`, { booklet: null });
  expect(await names("kind=image")).toEqual(["photo"]);
  expect(await names("kind=document")).toEqual(["booklet", "notes"]);
  expect(await names("kind=other")).toEqual(["blob"]);
  expect(await names("use=used")).toEqual(["photo"]);
  expect(await names("use=unused&kind=document&q=book")).toEqual(["booklet"]);
  expect(await admin("GET /media?kind=film&use=often")).toMatchObject(problem(422, "kind", "use"));
});
