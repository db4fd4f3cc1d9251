// The demo's pictures are drawn here, so that the project carries no image whose rights would need explaining.

const svg = (width: number, height: number, shapes: readonly string[]): Buffer =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${shapes.join("")}</svg>`);

function wave(top: number, position: number): string {
  const colour = ["#2f6f8f", "#245a7a", "#1b4765", "#143650", "#0e283d"][position];
  return `<path fill="${colour}" d="M${-70 * position} ${top} q75 -40 150 0 ${"t150 0 ".repeat(10)} V1000 H0z"/>`;
}

/** Wider than a cover, so that there is something to crop. */
export const whaleAtSea = (): Buffer =>
  svg(1200, 1000, [
    '<rect width="1200" height="1000" fill="#f3dfb8"/>',
    '<circle cx="760" cy="340" r="210" fill="#dd7a4b"/>',
    wave(620, 0),
    '<path fill="#fdf8ec" d="M690 760 Q735 600 725 500 Q560 490 520 320 Q620 385 700 378 Q745 385 760 425 Q775 385 820 378 Q900 385 1000 320 Q960 490 795 500 Q790 620 850 760z"/>',
    ...[700, 780, 860, 940].map((top, position) => wave(top, position + 1)),
  ]);

export const wrappedParcel = (): Buffer =>
  svg(600, 400, [
    '<rect width="600" height="400" fill="#f3dfb8"/>',
    '<rect x="130" y="90" width="340" height="230" rx="10" fill="#b9834b"/>',
    '<path fill="none" stroke="#fdf8ec" stroke-width="8" stroke-linecap="round" d="M300 94 V316 M134 205 H466 M300 205 C200 110 200 230 300 205 C400 110 400 230 300 205 l-45 65 m45 -65 l50 60"/>',
  ]);

export const silhouette = (): Buffer =>
  svg(600, 600, [
    '<rect width="600" height="600" fill="#d9b96a"/>',
    '<path fill="#24272b" d="M90 600 Q110 430 300 420 Q490 430 510 600z"/>',
    '<ellipse cx="300" cy="250" rx="105" ry="125" fill="#24272b"/>',
    '<path fill="#24272b" d="M200 280 Q210 440 300 450 Q390 440 400 280z"/>',
    '<path fill="#fdf8ec" d="M250 455 L300 475 L350 455 L300 570z"/>',
  ]);

export const castleAtNight = (): Buffer =>
  svg(800, 1200, [
    '<rect width="800" height="1200" fill="#5c0f16"/>',
    '<circle cx="520" cy="380" r="220" fill="#f3dfb8"/>',
    '<path fill="#14090c" d="M0 1200 V980 L150 900 V640 L200 500 L250 640 V740 H320 V480 L390 260 L460 480 V700 H540 V600 L585 470 L630 600 V900 L800 1000 V1200z"/>',
    '<path fill="#f0b545" d="M378 600 V550 Q390 520 402 550 V600z"/>',
    '<path fill="#14090c" d="M560 300 q25 -35 50 -8 l8 -12 l8 12 q25 -27 50 8 q-32 -12 -58 22 q-26 -34 -58 -22z"/>',
  ]);
