// A siting map as an uncompressed Float32 GeoTIFF in EPSG:4326, with GDAL's tags for nodata and metadata.
import { CELL_STATUSES, cellSizeDeg, type SitingCell, type SitingMap } from "../study/siting.js";
import { element, escapeXml, printable, type Attributes } from "./xml.js";

const NODATA = -9999;

/** Seen without the status band, room to spare in a barred or unknown cell would look like a pass. */
const ifJudged = ({ status }: SitingCell, marginDb: number | undefined): number | undefined =>
  status === "pass" || status === "coordinate" ? marginDb : undefined;

type RasterBand = { name: string; about: string; valueOf: (cell: SitingCell) => number | undefined };

const MARGIN_BANDS: RasterBand[] = [
  {
    name: "marginDb",
    about: "The least margin in dB. Nodata unless the status is pass or coordinate, and where there is no license",
    valueOf: (cell) => ifJudged(cell, cell.marginDb),
  },
  {
    name: "status",
    about: CELL_STATUSES.map((status, i) => `${i + 1} ${status}`).join(", "),
    valueOf: ({ status }) => CELL_STATUSES.indexOf(status) + 1,
  },
  {
    name: "ownMarginDb",
    about: "As marginDb, without the boundaries that only other stations exceed",
    valueOf: (cell) => ifJudged(cell, cell.ownMarginDb),
  },
  { name: "ea", about: "The Economic Area's number", valueOf: ({ ea }) => ea },
  { name: "zones", about: "How many findings about protected zones need action", valueOf: ({ zones }) => zones.length },
];

const [, STATUS_BAND, , ...PLACE_BANDS] = MARGIN_BANDS;
const PEOPLE_BANDS: RasterBand[] = [
  {
    name: "people",
    about: "The people in the contours. Nodata where the data ends, since a part of the count would look like room",
    valueOf: ({ look, people }) => (look === "unknown" ? undefined : people),
  },
  STATUS_BAND,
  { name: "capPeople", about: "The cap of the county or PEA", valueOf: ({ capPeople }) => capPeople },
  ...PLACE_BANDS,
  { name: "otherStations", about: "The other stations in the county", valueOf: ({ otherStations }) => otherStations },
];

const bandsOf = ({ figure }: SitingMap): RasterBand[] => (figure ? PEOPLE_BANDS : MARGIN_BANDS);

function metadataOf(map: SitingMap): string {
  // GDAL unescapes an item's text twice.
  const item = (name: string, text: string, attributes: Attributes = {}): string =>
    element("Item", { name, ...attributes }, escapeXml(escapeXml(printable(text))));
  const about = {
    STUDY: map.name,
    STATION: map.station,
    EDITION: map.edition,
    BOUNDARY_SOURCE: map.boundarySource,
    ASSUMPTIONS: map.assumptions.join(" "),
    WARNINGS: map.warnings.join(" "),
  };
  const items = [
    ...Object.entries(about).flatMap(([name, text]) => (text ? item(name, text) : [])),
    ...bandsOf(map).flatMap(({ name, about }, i) => [
      item("DESCRIPTION", name, { sample: i, role: "description" }),
      item("MEANING", about, { sample: i }),
    ]),
  ];
  return `<GDALMetadata>${items.join("")}</GDALMetadata>`;
}

interface TagValue {
  type: number;
  count: number;
  bytes: Buffer;
}

function packed(type: number, size: number, write: "writeUInt16LE" | "writeUInt32LE" | "writeDoubleLE") {
  return (...values: number[]): TagValue => {
    const bytes = Buffer.alloc(size * values.length);
    values.forEach((value, i) => bytes[write](value, size * i));
    return { type, count: values.length, bytes };
  };
}
const shorts = packed(3, 2, "writeUInt16LE");
const longs = packed(4, 4, "writeUInt32LE");
const doubles = packed(12, 8, "writeDoubleLE");

function text(value: string): TagValue {
  const bytes = Buffer.from(`${value}\0`);
  return { type: 2, count: bytes.length, bytes };
}

const HEADER_BYTES = 8;
const ENTRY_BYTES = 12;

/** The header, the pixels, the directory, and then the values that are too long for it. */
function tiffOf(pixels: Buffer, tags: [code: number, value: TagValue][]): Buffer {
  const directoryAt = HEADER_BYTES + pixels.length;
  const header = Buffer.concat([Buffer.from("II"), shorts(42).bytes, longs(directoryAt).bytes]);
  const directory = Buffer.alloc(2 + ENTRY_BYTES * tags.length + 4);
  directory.writeUInt16LE(tags.length);
  const long: Buffer[] = [];
  let nextAt = directoryAt + directory.length;
  for (const [i, [code, { type, count, bytes }]] of tags.entries()) {
    const isLong = bytes.length > 4;
    const entry = [shorts(code, type).bytes, longs(count).bytes, isLong ? longs(nextAt).bytes : bytes];
    Buffer.concat(entry).copy(directory, 2 + ENTRY_BYTES * i);
    if (!isLong) continue;
    // Each value starts on an even byte.
    long.push(bytes, Buffer.alloc(bytes.length % 2));
    nextAt += bytes.length + (bytes.length % 2);
  }
  return Buffer.concat([header, pixels, directory, ...long]);
}

export function sitingGeoTiff(map: SitingMap): Uint8Array {
  const { columns, rows, box, cells } = map;
  const bands = bandsOf(map);
  const bandBytes = 4 * columns * rows;
  const pixels = Buffer.alloc(bandBytes * bands.length);
  for (const [i, { valueOf }] of bands.entries()) {
    for (const cell of cells) {
      pixels.writeFloatLE(valueOf(cell) ?? NODATA, i * bandBytes + 4 * (cell.row * columns + cell.column));
    }
  }
  return tiffOf(pixels, [
    [256, longs(columns)],
    [257, longs(rows)],
    [258, shorts(...bands.map(() => 32))], // BitsPerSample
    [259, shorts(1)], // Compression: none
    [262, shorts(1)], // PhotometricInterpretation: gray
    [273, longs(...bands.map((_, i) => HEADER_BYTES + i * bandBytes))], // StripOffsets
    [277, shorts(bands.length)], // SamplesPerPixel
    [278, longs(rows)], // RowsPerStrip
    [279, longs(...bands.map(() => bandBytes))], // StripByteCounts
    [284, shorts(2)], // PlanarConfiguration: band after band
    [338, shorts(...bands.slice(1).map(() => 0))], // ExtraSamples: none is alpha
    [339, shorts(...bands.map(() => 3))], // SampleFormat: floating point
    [33550, doubles(...cellSizeDeg(map), 0)], // ModelPixelScale
    [33922, doubles(0, 0, 0, box[0], box[3], 0)], // ModelTiepoint
    [34735, shorts(1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 1, 2048, 0, 1, 4326)], // Geographic, PixelIsArea, WGS 84
    [42112, text(metadataOf(map))],
    [42113, text(String(NODATA))],
  ]);
}
