import { NextRequest, NextResponse } from "next/server";
import { expect, test } from "vitest";
import { steer, withRequestHeaders } from "../../server/steer";
import { DE } from "./support";

test("a way replaces what a client claims, and is passed on beside the headers of the app's own proxy", () => {
  const request = new NextRequest(`${DE}/books`, { headers: { "x-almanac-moved": "308 /elsewhere" } });
  expect(steer(request, { kind: "here", locale: "de-DE", prefix: "de-DE" })).toBe(true);
  const own = NextResponse.next();
  own.cookies.set("cart", "1");
  expect(Object.fromEntries(withRequestHeaders(own, request, new Map()).headers)).toMatchObject({
    "x-middleware-request-x-almanac-prefix": "de-DE",
    "x-middleware-request-x-almanac-moved": "",
    "set-cookie": "cart=1; Path=/",
  });
  const redirect = NextResponse.redirect(`${DE}/sign-in`);
  expect(withRequestHeaders(redirect, request, new Map())).toBe(redirect);
});

test("a request with no way and no claim is left alone", () => {
  expect(steer(new NextRequest(`${DE}/de-DE`), undefined)).toBe(false);
});
