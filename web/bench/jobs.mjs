// Jobs of any size for the benchmarks. Their readings agree, so that each passes its checks.

export const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

export const HEAD = "backsight: 1\nangles: gon\n";

export const pointList = (count) =>
  `${HEAD}[points]\nname|east|north|height\n${lines(count, (i) => `${i}|${500_000 + (i % 400)}.125|${5_400_000 + Math.floor(i / 400)}.250|${i % 90}.500`)}\n`;

/** Set-ups on a grid of known points, each with its side shots. */
export function detailSurvey(stations, shots) {
  const control = lines(
    stations,
    (s) =>
      `S${s}|${200 * (s % 10)}|${200 * Math.floor(s / 10)}|50\nR${s}|${200 * (s % 10)}|${200 * Math.floor(s / 10) + 90}`,
  );
  const shot = (s, i) =>
    `${s * shots + i}|${((i * 400) / shots).toFixed(4)}|99.5000|${(10 + ((i * 37) % 80)).toFixed(3)}|1.300`;
  const setUp = (s) =>
    `[station]\nat: S${s}\ninstrument-height: 1.550\nto|direction|zenith|slope|target-height\nR${s}|0\n${lines(shots, (i) => shot(s, i))}`;
  return `${HEAD}[points]\nname|east|north|height\n${control}\n${lines(stations, setUp)}`;
}

/** A square grid with meshes of 100 m, held at two points. Each point has a direction and a distance to each neighbour. */
export function gridNetwork(points) {
  const side = Math.round(Math.sqrt(points));
  const sights = (i) =>
    [i + side < side * side && i + side, (i + 1) % side > 0 && i + 1, i >= side && i - side, i % side > 0 && i - 1]
      .map((to, quarter) => ({ to, direction: 100 * quarter + 0.001 + 0.0005 * Math.sin(i + 5 * quarter) }))
      .filter(({ to }) => to !== false)
      .map(({ to, direction }) => `direction|${i}|${to}|${direction.toFixed(4)}\ndistance|${i}|${to}|100.000`)
      .join("\n");
  return `${HEAD}[points]\nname|east|north\n0|0|0\n1|100|0\n[observations]\nkind|from|to|value\n${lines(side * side, sights)}\n[network]\n`;
}

/** A level run over flat ground, with an intermediate sight between change points, back to its bench mark. */
export function levelBook(rows) {
  const row = (i) => (i % 2 ? `${i}|1.400||1.400` : `${i}||1.250`);
  return `${HEAD}[points]\nname|height\nBM|100\n[levels]\nat|backsight|intermediate|foresight\nBM|1.400\n${lines(rows - 2, row)}\nBM|||1.400\n`;
}

export const backup = (texts) =>
  `backsight-backup: 1\n${texts.map((text) => `#: job 2026-01-01T00:00:00.000Z\n${text}\n`).join("")}#: end\n`;
