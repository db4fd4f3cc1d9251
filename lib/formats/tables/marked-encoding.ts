/** The encoding that the bytes themselves show: by a byte-order mark, or by the zeros that UTF-16 puts into ASCII. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") return "utf-32";
  if (start.startsWith("fffe") || start.startsWith("feff")) return "utf-16";
  if (start.startsWith("efbbbf")) return "utf-8";
  const sample = [...bytes.subarray(0, 200)];
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > sample.length / 8 && zeros(1) > zeros(0)) return "utf-16le";
  return zeros(0) > sample.length / 8 ? "utf-16be" : undefined;
}
