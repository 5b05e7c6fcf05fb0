import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { emptyCache, NotRun, readCase, row, run, scratchPath, seconds, timeCommand, writeStudy } from "./tools.js";

const VERTICES = 100_000;

function outline() {
  const study = readCase("pfd-cumulative");
  const { latDeg, lonDeg } = study.stations[0];
  const ring = Array.from({ length: VERTICES }, (_, i) => {
    const [angle, radiusDeg] = [(2 * Math.PI * i) / VERTICES, 0.6 + 0.001 * Math.sin(i * i)];
    return [lonDeg + 0.9 + radiusDeg * Math.cos(angle), latDeg + radiusDeg * Math.sin(angle)];
  });
  const geometry = { type: "Polygon", coordinates: [[...ring, ring[0]]] };
  const path = writeStudy("outline", { ...study, licenses: [{ id: "jagged", geometry }] });
  for (const [command, ...flags] of [["check"], ["export", "--format", "geojson"]]) {
    const { ms } = timeCommand([command, path, ...flags], { runs: 3 });
    row(`${command}, a jagged outline of 100,000 vertices`, seconds(ms), "2 s", ms <= 2000);
  }
}

const TILE_CELLS = 3612;

/** Nine tiles of hills with noise, laid out and compressed as the USGS's 1 arc-second tiles are. */
function usgsTiles(compression) {
  const heightsM = new Float32Array(TILE_CELLS ** 2).map((_, i) => {
    const [x, y] = [i % TILE_CELLS, i / TILE_CELLS];
    return 1800 + 300 * Math.sin(x / 170) * Math.cos(y / 230) + 20 * Math.sin(x / 9 + y / 13) + Math.sin(i * i) / 2;
  });
  writeFileSync(scratchPath("tile.bil"), heightsM);
  writeFileSync(
    scratchPath("tile.hdr"),
    `NROWS ${TILE_CELLS}\nNCOLS ${TILE_CELLS}\nNBITS 32\nPIXELTYPE FLOAT\nBYTEORDER I\n`,
  );
  const layout = `-q -a_srs EPSG:4269 -co TILED=YES -co BLOCKXSIZE=512 -co BLOCKYSIZE=512 -co PREDICTOR=3 -co NUM_THREADS=ALL_CPUS -co COMPRESS=${compression}`;
  const rimDeg = 6 / 3600;
  return [41, 42, 43].flatMap((northDeg) =>
    [-106, -105, -104].map((westDeg) => {
      const path = scratchPath(`${northDeg}${westDeg}.tif`);
      const corners = [westDeg - rimDeg, northDeg + rimDeg, westDeg + 1 + rimDeg, northDeg - 1 - rimDeg].map(String);
      run("gdal_translate", [...layout.split(" "), "-a_ullr", ...corners, scratchPath("tile.bil"), path]);
      return path;
    }),
  );
}

function horizon() {
  if (spawnSync("gdal_translate", ["--version"]).error) throw new NotRun("it makes its tiles with gdal_translate");
  const study = readCase("pfd-cumulative");
  const stations = [{ ...study.stations[0], latDeg: 41.5, lonDeg: -104.5 }];
  const flatMs = timeCommand(["check", writeStudy("flat", { ...study, stations })]).ms;
  for (const compression of ["DEFLATE", "LZW"]) {
    const args = ["check", writeStudy("hills", { ...study, stations, terrain: usgsTiles(compression) })];
    const extraMs = timeCommand(args, { runs: 3, before: emptyCache }).ms - flatMs;
    row(`A horizon over 100 km, ${compression}`, `${seconds(extraMs)} over a flat check`, "1 s", extraMs <= 1000);
    row("The same, cached", `${seconds(timeCommand(args).ms - flatMs)} over a flat check`);
  }
}

export const benchmarks = { outline, horizon };
