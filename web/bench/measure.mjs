// What the page's benchmarks share.

/** A connected traverse of `stations` stations that zigzags east in legs of 100 m, adjusted by least squares. */
export function traverse(stations) {
  const legs = stations - 1;
  const at = (i) => `${(1000 + 80 * i).toFixed(3)} | ${(5000 + 60 * Math.abs(i % 2)).toFixed(3)}`;
  const turn = (2 * Math.atan2(60, 80) * 200) / Math.PI;
  const rows = Array.from({ length: stations }, (_, i) => {
    const angle = 200 + (i % 2 ? turn : -turn) + 0.0005 * Math.sin(7 * i);
    return `P${i} | ${angle.toFixed(4)} | ${i < legs ? (100 + 0.003 * Math.sin(3 * i)).toFixed(3) : ""}`;
  });
  return `backsight: 1
title: Traverse of ${stations} stations
angles: gon

[points]
name | east | north
B | ${at(-1)}
P0 | ${at(0)}
P${legs} | ${at(legs)}
F | ${at(stations)}

[traverse]
method: least-squares
at | angle | distance
B
${rows.join("\n")}
F
`;
}

export function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const share = (part) => sorted[Math.ceil(part * sorted.length) - 1].toFixed(0);
  return `median ${share(0.5)} ms, 95 % within ${share(0.95)} ms, worst ${share(1)} ms (${times.length} runs)`;
}
