import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openTerrain } from "../../server/app/load/terrain.js";
import type { LocatedFile } from "../../server/formats/files.js";
import { decodeLzw } from "../../server/formats/raster/lzw.js";
import { undoFloatPredictor } from "../../server/formats/raster/tiff-codecs.js";
import { InputError } from "../../server/study/errors.js";
import { geographic, KEYS, projected, scratchFolder, tiffBytes, type TiffSpec } from "./terrain-fixtures.js";

const { folder, write } = scratchFolder();
const SITE = { latDeg: 40, lonDeg: -105 };
/** The site is on UTM zone 13's central meridian, where a meter of ground is 0.9996 m of grid. */
const [EAST_M, NORTH_M] = [500_000, 4_427_757.219];
const MAST = { antennaHeightM: 10 };

/** A slope of 10 m a column and 1 m a row. The site is at the corner shared by columns 4 and 5, and rows 4 and 5. */
const ramp = (more: Partial<TiffSpec> = {}): TiffSpec => ({
  columns: 10,
  rows: 10,
  corner: [-105.05, 40.05],
  cell: 0.01,
  height: (column, row) => 1000 + 10 * column + row,
  ...more,
});
const rampAround = (x: number, y: number, cell: number, keys: TiffSpec["keys"]) =>
  ramp({ corner: [x - 5 * cell, y + 5 * cell], cell, keys });
/** 30 m cells, with the site at the center of column 200, row 200. */
const plain = (height: TiffSpec["height"], more: Partial<TiffSpec> = {}): TiffSpec => ({
  columns: 401,
  rows: 401,
  corner: [EAST_M - 6015, NORTH_M + 6015],
  cell: 30,
  keys: projected(26913),
  nodata: "-9999",
  height,
  ...more,
});
const open = (...specs: TiffSpec[]) => openTerrain(specs.map((spec) => write(tiffBytes(spec))));
const groundM = async (spec: TiffSpec, place = SITE) => (await open(spec)).groundElevationM(place);

describe("ground elevation", () => {
  it.each([{}, { deflate: true }, { tile: 5 }, { tile: 5, deflate: true }])(
    "is bilinear in a file saved as %j",
    async (layout) => {
      expect(await groundM(ramp(layout))).toBe(1049.5);
    },
  );

  it("moves half a cell when the tie point is a sample, not a corner", async () => {
    expect(await groundM(ramp({ keys: { ...geographic(), [KEYS.rasterType]: 2 } }))).toBe(1055);
  });

  it("is unknown off the data", async () => {
    expect(await groundM(ramp(), { latDeg: 40, lonDeg: -105.0501 })).toBeUndefined();
  });

  it.each([
    [123.456, "123.456"],
    [0, "0"],
    [-3.4028235e38, "-3.4028235e+38"],
    [NaN, "nan"],
    [-9999, undefined],
    [32767, undefined],
  ])("is unknown beside a cell of %d, with nodata %s", async (value, nodata) => {
    const height = (column: number, row: number) => (column === 5 && row === 5 ? value : 1000);
    expect(await groundM(ramp({ height, nodata }))).toBeUndefined();
  });

  it("is unknown where the nodata value in a sidecar file marks a gap", async () => {
    write(
      '<PAMDataset><PAMRasterBand band="1"><NoDataValue>0.0E+00</NoDataValue></PAMRasterBand></PAMDataset>',
      "a.tif.aux.xml",
    );
    const terrain = await openTerrain([write(tiffBytes(ramp({ height: () => 0 })), "a.tif")]);
    expect(await terrain.groundElevationM(SITE)).toBeUndefined();
  });

  it("is unknown in a tile that a sparse file leaves out", async () => {
    expect(await groundM(ramp({ tile: 5, omitted: [3] }))).toBeUndefined();
  });

  it.each<[Partial<TiffSpec>, number]>([
    [{ keys: { ...geographic(), [KEYS.verticalUnit]: 9002 } }, 3048],
    [{ keys: { ...geographic(), [KEYS.verticalUnit]: 9003, [KEYS.verticalCrs]: 5703 } }, 3048.006],
    [{ keys: { ...geographic(), [KEYS.verticalCrs]: 6360 } }, 3048.006],
    [{ metadata: { UNITTYPE: "ft" } }, 3048],
    [{ metadata: { UNITTYPE: "US survey foot" } }, 3048.006],
    [{ metadata: { SCALE: "0.1", OFFSET: "-50" } }, 950],
  ])("turns a sample of 10,000 into meters under %j", async (more, expectedM) => {
    expect(await groundM(ramp({ height: () => 10_000, ...more }))).toBe(expectedM);
  });

  // The site's coordinates are from PROJ, through gdaltransform.
  it.each([
    ["NAD83(2011)", rampAround(-105, 40, 0.0003, geographic(6318)), 0.01],
    ["UTM", rampAround(EAST_M, NORTH_M, 30, { ...projected(26913), [KEYS.geographic]: 4269 }), 0.01],
    ["Web Mercator", rampAround(-11_688_546.533, 4_865_942.28, 30, projected(3857)), 0.01],
    ["CONUS Albers", rampAround(-760_465.745, 1_923_013.98, 30, projected(5070)), 0.01],
    [
      "State Plane feet",
      rampAround(3_140_089.07, 1_789_525.078, 100, { ...projected(2232), [KEYS.verticalUnit]: 9001 }),
      0.01,
    ],
    [
      "State Plane feet, stated twice",
      rampAround(3_140_089.07, 1_789_525.078, 100, {
        ...projected(2232),
        [KEYS.linearUnit]: 9003,
        [KEYS.verticalUnit]: 9001,
      }),
      0.01,
    ],
    ["NAD27, 49 m away", rampAround(-104.9994276, 40.0000244, 0.0003, geographic(4267)), 3],
    ["longitudes from 0 to 360", rampAround(255, 40, 0.01, geographic()), 0.01],
  ])("finds the site in %s", async (_, spec, toleranceM) => {
    expect(Math.abs((await groundM(spec))! - 1049.5)).toBeLessThan(toleranceM);
  });

  it.each([
    ["s01e010.HGT", 1201],
    ["S01E010.SRTMGL1.hgt", 3601],
  ])("reads %s from its northwest sample", async (name, side) => {
    const bytes = Buffer.alloc(2 * side * side);
    bytes.writeInt16BE(1234, 2 * (2 * side + 3));
    bytes.writeInt16BE(-32768, 2 * (9 * side + 9));
    const terrain = await openTerrain([write(bytes, name)]);
    const at = (column: number, row: number) => ({ latDeg: -row / (side - 1), lonDeg: 10 + column / (side - 1) });
    expect(await terrain.groundElevationM(at(3, 2))).toBe(1234);
    expect(await terrain.groundElevationM(at(3.5, 2))).toBe(617);
    expect(await terrain.groundElevationM(at(9, 9))).toBeUndefined();
  });
});

describe("several files", () => {
  it("leave no gap or step where four of them meet", async () => {
    const quarter = (left: number, top: number) =>
      ramp({
        columns: 5,
        rows: 5,
        corner: [-105.05 + left / 100, 40.05 - top / 100],
        height: (column, row) => 1000 + 10 * (column + left) + row + top,
      });
    const parts = await open(quarter(0, 0), quarter(5, 0), quarter(0, 5), quarter(5, 5));
    expect(await parts.groundElevationM(SITE)).toBe(1049.5);
    const path = [{ latDeg: 39.98, lonDeg: -105.03 }, 50, 6000, 7] as const;
    const whole = await (await open(ramp())).profile(...path);
    (await parts.profile(...path)).forEach((heightM, i) => expect(heightM).toBeCloseTo(whole[i], 1));
  });

  it("join across 180°", async () => {
    const terrain = await open(
      ramp({ corner: [179.9, 0.05], height: () => 100 }),
      ramp({ corner: [-180, 0.05], height: () => 200 }),
    );
    const heightsM = await terrain.profile({ latDeg: 0, lonDeg: 179.99 }, 90, 2226.39, 1113.195);
    expect([...heightsM].map(Math.round)).toEqual([100, 150, 200]);
  });

  it("give the finest height, and a coarser one in its gaps", async () => {
    const terrain = await open(
      ramp({ height: () => 5 }),
      plain((column) => (column > 210 ? -9999 : 7)),
    );
    expect([...(await terrain.profile(SITE, 90, 7000, 3500))]).toEqual([7, 5, NaN]);
  });
});

describe("the horizon", () => {
  it("dips by √(2h/R) over a plain, on a 4/3 Earth, and looks no farther than 100 km", async () => {
    const terrain = await open(ramp({ corner: [-110, 45], cell: 1, height: () => 0 }));
    const { horizon, reachKm } = await terrain.survey(SITE, { antennaHeightM: 100 });
    // √(200 / 8,494,679) rad is 0.278°.
    expect(horizon).toEqual({ azimuthDeg: [...Array(360).keys()], elevationDeg: Array<number>(360).fill(-0.278) });
    expect(reachKm).toEqual(Array(360).fill(100));
  });

  it("sees a ridge one cell wide beyond a gap, and ends the reach at the gap", async () => {
    const height = (column: number) => (column === 300 ? 1310 : column === 250 ? -9999 : 1000);
    const terrain = await open(plain(height, { tile: 64, deflate: true }));
    const { horizon, reachKm } = await terrain.survey(SITE, MAST);
    // The crest is at 3,001.2 m. At 3,000 m the ground is 287.6 m above the antenna, less 0.53 m for the Earth's curve.
    expect(horizon!.elevationDeg[90]).toBeCloseTo(5.466, 2);
    expect(reachKm[90]).toBeCloseTo(1.47, 2);
    expect(reachKm[270]).toBeCloseTo(6.015, 2);
  });

  it("ignores the first 100 m, and stands on a typed elevation", async () => {
    const terrain = await open(plain((column) => (column === 202 ? 2000 : 1000)));
    const survey = await terrain.survey(SITE, { ...MAST, groundElevationM: 890 });
    expect(survey.groundElevationM).toBe(1000);
    expect(survey.horizon!.elevationDeg[90]).toBeCloseTo(45, 2);
  });

  it("needs a height to stand on and some data, and has no reach off the data", async () => {
    const terrain = await open(plain(() => 1000));
    const west = { latDeg: 40, lonDeg: -105.2 };
    const none = { groundElevationM: undefined, horizon: undefined, reachKm: Array<number>(360).fill(0) };
    expect(await terrain.survey(west, MAST)).toEqual(none);
    expect(await terrain.survey({ latDeg: 0, lonDeg: 165 }, { ...MAST, groundElevationM: 0 })).toEqual(none);
    const { horizon } = await terrain.survey(west, { ...MAST, groundElevationM: 0 });
    expect(horizon!.elevationDeg[90]).toBeGreaterThan(5);
    expect(horizon!.elevationDeg[270]).toBe(0);
  });

  it("is the same from files too large for the cache, with several callers at once", async () => {
    // Two level tiles of 52 MB each, once decoded. Memory that is used again must not carry heights across.
    const tile = (name: string, fill: string) => write(Buffer.alloc(2 * 3601 ** 2, fill, "hex"), name);
    const terrain = await openTerrain([tile("N40W106.hgt", "0064"), tile("N40W105.hgt", "00c8")]);
    const site = { latDeg: 40.5, lonDeg: -105.1 };
    const [{ horizon }, heightsM] = await Promise.all([
      terrain.survey(site, MAST),
      terrain.profile(site, 90, 80_000, 20_000),
    ]);
    expect([...heightsM]).toEqual([100, 200, 200, 200, 200]);
    // A step of 90 m above the antenna at 8.48 km, less 4.2 m for the Earth's curve.
    expect(horizon!.elevationDeg[90]).toBeCloseTo(0.58, 2);
    expect(new Set(horizon!.elevationDeg.slice(180))).toEqual(new Set([-0.088]));
  });

  it("is worked out again when a file changes", async () => {
    for (const heightM of [100, 200]) {
      const file = write(tiffBytes(ramp({ height: () => heightM })), "changing.tif");
      expect((await (await openTerrain([file])).survey(SITE, MAST)).groundElevationM).toBe(heightM);
    }
  });
});

describe("a bad file is an input error that names it", () => {
  const tiff = (more: Partial<TiffSpec>) => write(tiffBytes(ramp(more)));
  it.each<[string, LocatedFile]>([
    ["EPSG:12345", tiff({ keys: projected(12345) })],
    ["names no projection", tiff({ keys: projected(32767) })],
    ["names no coordinate system", tiff({ keys: {} })],
    ["NAD27", tiff({ keys: geographic(4267), corner: [-80, 9] })],
    ["is in degrees", tiff({ corner: [EAST_M, NORTH_M] })],
    ["fathom", tiff({ metadata: { UNITTYPE: "fathom" } })],
    ["EPSG:9014", tiff({ keys: { ...geographic(), [KEYS.verticalUnit]: 9014 } })],
    ["has no vertical unit", tiff({ keys: projected(2232) })],
    [
      "both as meters and as feet",
      tiff({ keys: { ...geographic(), [KEYS.verticalUnit]: 9001 }, metadata: { UNITTYPE: "ft" } }),
    ],
    ["14000 m", tiff({ height: () => 14_000 })],
    ["3 bands", tiff({ bands: 3 })],
    ["cut short", write(tiffBytes(ramp()).subarray(0, -1))],
    ["damaged", write(tiffBytes(ramp({ deflate: true })).fill(7, 500))],
    ["not a GeoTIFF", write("<html>Not found</html>")],
    ["southwest corner", write("", "tile.hgt")],
    ["has 4 bytes", write("1234", "N10W105.hgt")],
    ["no such file", { path: join(folder, "absent.tif"), shownAs: "absent.tif" }],
  ])("%s", async (words, file) => {
    const error = await openTerrain([file])
      .then((terrain) => terrain.groundElevationM(SITE))
      .catch((thrown: unknown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect((error as InputError).message).toContain(`${file.shownAs}: `);
    expect((error as InputError).message).toContain(words);
  });
});

describe("TIFF encodings", () => {
  it("decodes LZW codes that refer to the entry being made", () => {
    const bits = [256, 7, 258, 8, 8, 258, 6, 6, 257].map((code) => code.toString(2).padStart(9, "0")).join("");
    const packed = Uint8Array.from(bits.padEnd(88, "0").match(/.{8}/g)!, (byte) => parseInt(byte, 2));
    expect([...decodeLzw(packed, 20)]).toEqual([7, 7, 7, 8, 8, 7, 7, 6, 6]);
  });

  it("undoes the floating-point predictor", () => {
    // 1 is 3F800000 and 2.5 is 40200000, so the planes are 3F 40, 80 20, 00 00, 00 00.
    const bytes = Buffer.from("3f0140a0e0000000", "hex");
    undoFloatPredictor(bytes, 2, 4);
    expect([bytes.readFloatLE(0), bytes.readFloatLE(4)]).toEqual([1, 2.5]);
  });

  it.each(["big-endian-lzw.tif", "mercator.tif"])("reads %s, as GDAL wrote it", async (name) => {
    const terrain = await openTerrain([write(readFileSync(join(import.meta.dirname, "terrain-files", name)))]);
    expect(await terrain.groundElevationM(SITE)).toBeCloseTo(1049.5, 1);
  });
});

const referenceData = process.env.REFERENCE_DATA;

describe.skipIf(!referenceData)("published elevation files", () => {
  // The heights are from GDAL's bilinear warp, or from an independent script's.
  it.each([
    ["big_butte_id_utm12n.tif", 43.36, -112.98, 1588.19],
    ["rmnp_co_wgs84.tif", 40.36, -105.6, 2484.06],
    ["mauna_kea_hi_utm5n.tif", 19.8207, -155.468, 4187.23],
    ["puerto_rico_utm19n.tif", 18.145, -66.46, 251.62],
    ["N44W072.hgt", 44.27, -71.3033333, 1906],
  ])("%s reads correctly", async (name, latDeg, lonDeg, expectedM) => {
    const terrain = await openTerrain([{ path: join(referenceData!, "terrain", name), shownAs: name }]);
    expect(await terrain.groundElevationM({ latDeg, lonDeg })).toBeCloseTo(expectedM, 1);
  });
});
