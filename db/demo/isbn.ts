/** These ISBNs are made up: a counter after 978-0-00-000, with a valid check digit. */
export function madeUpIsbn(counter: number): string {
  const digits = `978000000${String(counter).padStart(3, "0")}`;
  const sum = [...digits].reduce((total, digit, index) => total + Number(digit) * (index % 2 === 0 ? 1 : 3), 0);
  return `${digits}${(10 - (sum % 10)) % 10}`;
}
