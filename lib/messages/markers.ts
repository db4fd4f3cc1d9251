// In edit mode, each message ends in its number, written in invisible characters. That is how the editor finds
// messages on a page whose code only calls `t()`. It takes the characters out of the page again as it finds them.

const EDGE = "\u2063";
const DIGITS = ["\u2061", "\u2062"];
const MARKER = /\u2063([\u2061\u2062]+)\u2063/g;

export function markMessage(text: string, number: number): string {
  const digits = [...number.toString(2)].map((bit) => DIGITS[Number(bit)]);
  return `${text}${EDGE}${digits.join("")}${EDGE}`;
}

export function takeMarkers(marked: string): { text: string; numbers: number[] } {
  const numbers: number[] = [];
  const text = marked.replace(MARKER, (_marker, digits: string) => {
    numbers.push(parseInt([...digits].map((digit) => DIGITS.indexOf(digit)).join(""), 2));
    return "";
  });
  return { text, numbers };
}
