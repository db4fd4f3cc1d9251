import { expect, test } from "vitest";
import { isAllowedAddress, refusedLiteral } from "../../lib/features/webhooks/address-guard";
import { webhookSettings } from "../../lib/features/webhooks/settings";

test.each([
  ["unspecified", "0.0.0.0 0.1.2.3 ::"],
  ["loopback", "127.0.0.1 127.255.0.9 ::1"],
  ["private", "10.0.0.1 172.16.0.1 172.31.255.255 192.168.1.1 100.64.0.1 fc00::1 fec0::1"],
  ["link-local", "169.254.0.1 fe80::1 fe80::1%eth0"],
  ["metadata", "169.254.169.254 100.100.100.200 168.63.129.16 192.0.0.192 fd00:ec2::254"],
  ["multicast and reserved", "224.0.0.1 240.0.0.1 255.255.255.255 198.18.0.1 ff02::1 2001:db8::1 100::1"],
  ["mapped and tunnelled", "::ffff:127.0.0.1 ::ffff:a9fe:a9fe ::7f00:1 64:ff9b::a00:1 2002:7f00:1:: 2001::1"],
  ["malformed", "localhost 127.1 0x7f000001 1.2.3.4.5"],
])("%s addresses are refused", (_kind, addresses) => {
  expect(addresses.split(" ").filter((address) => isAllowedAddress(address, []))).toEqual([]);
});

test("public addresses are allowed, however they are written", () => {
  const addresses = ["93.184.216.34", "172.32.0.1", "2606:4700::1", "::ffff:93.184.216.34", "64:ff9b::5db8:d822"];
  expect(addresses.filter((address) => !isAllowedAddress(address, []))).toEqual([]);
});

test("the configuration allows the networks that it names, and no others", () => {
  const addresses = ["10.1.2.3", "::ffff:10.1.0.1", "10.2.0.1", "::1", "127.0.0.1", "169.254.169.254"];
  const allowed = addresses.filter((address) => isAllowedAddress(address, ["10.1.0.0/16", "::1"]));
  expect(allowed).toEqual(["10.1.2.3", "::ffff:10.1.0.1", "::1"]);
});

test("an address in a URL is recognised in every spelling", () => {
  const hosts = ["2130706433", "0x7f.1", "0177.0.0.1", "[::ffff:127.0.0.1]", "example.com"];
  expect(hosts.map((host) => refusedLiteral(new URL(`http://${host}/`), []))).toEqual([
    ...Array(3).fill("127.0.0.1"),
    "::ffff:7f00:1",
    undefined,
  ]);
});

test("a bad setting is named", () => {
  expect(() => webhookSettings({ allow: ["10.0.0.0/33"] })).toThrow('"10.0.0.0/33" in "webhooks.allow"');
  expect(() => webhookSettings({ allow: ["intranet"] })).toThrow('"intranet" in "webhooks.allow"');
  expect(() => webhookSettings({ timeoutSeconds: 0 })).toThrow("webhooks.timeoutSeconds");
  expect(() => webhookSettings({ keepDeliveries: 1.5 })).toThrow("webhooks.keepDeliveries");
});
