// Contours from measured patterns, beside the same studies on the smooth envelope.
import { measureCommand, readCase, row, seconds, writeStudy } from "./tools.js";

/** Ten times the points: the table is filled in between its own, and each new point is up to 1 dB off the line. */
function tenfold({ offAxisDeg, gainDbi }) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const filled = (values, noise) =>
    values.flatMap((value, i) =>
      i === values.length - 1
        ? value
        : Array.from({ length: 10 }, (_, j) => value + ((values[i + 1] - value) * j) / 10 - (j && noise * random())),
    );
  return { offAxisDeg: filled(offAxisDeg, 0), gainDbi: filled(gainDbi, 1) };
}

function bench(name, [command, ...flags], mostBytes) {
  function measure(change) {
    const study = readCase(name);
    for (const { antenna } of study.stations) antenna.pattern = change(antenna.pattern);
    return measureCommand([command, writeStudy(name, study), ...flags], { runs: 3 });
  }
  const [smooth, measured, dense] = [() => "fcc-25.209", (pattern) => pattern, tenfold].map(measure);
  const { ms, memoryMb, stdout } = measured;
  const size = mostBytes ? `, a ${(stdout.length / 1e6).toFixed(2)} MB file` : "";
  const isMet = ms <= 2000 && memoryMb <= 300 && stdout.length <= (mostBytes ?? Infinity);
  row(
    [command, name, ...flags].join(" "),
    `${seconds(ms)}, ${memoryMb.toFixed(0)} MB${size}`,
    `2 s, 300 MB${mostBytes ? ", 2 MB" : ""}`,
    isMet,
  );
  row(
    "Beside the smooth pattern",
    `${(ms / smooth.ms).toFixed(1)} times ${seconds(smooth.ms)}`,
    "3 times",
    ms <= 3 * smooth.ms,
  );
  row(
    "With ten times the points",
    `${seconds(dense.ms)}, ${(dense.ms / ms).toFixed(1)} times`,
    "5 times",
    dense.ms <= 5 * ms,
  );
}

export const benchmarks = {
  "measured-2010": () => bench("measured-2010", ["export", "--format", "geojson"], 2e6),
  "measured-2024": () => bench("measured-2024", ["check"]),
};
