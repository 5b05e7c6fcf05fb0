// The twelve items of 25.203(c)(2). What the study lacks is a blank, and a default never prints as a given value.
import { toDb } from "../../../radio/decibels.js";
import { lacksPowerControl, missingForEirp, onlyReceives, orbitOf, usesBand } from "../../../radio/inputs.js";
import type { Site } from "../../../radio/site.js";
import { carrierWidthMhz } from "../../../radio/spectrum/carriers.js";
import { bandOf, bandsOverlap, clipBand, EVERY_BAND, Spectrum, type Band } from "../../../radio/spectrum/index.js";
import { blank, facts, note, onLines, plotBlocks, type Block, type Text } from "../../../study/blocks.js";
import { bandsInWords, decimal, exact, longitude, megahertz, quoted, sentences } from "../../../study/text.js";
import type { Plot, Station } from "../../../study/types.js";
import { BAND_PLANS, partsOutside } from "../../bands.js";
import { emissionBlocks, groundOf, groupHeading, patternOf, placeFact } from "../../documents/stations.js";
import { pointingOf, positionTable, powerIntoAntenna } from "../../documents/stations.js";
import { patternPlot } from "../../drawing/station-plots.js";
import type { Filing } from "../../views.js";
import { FROM_LINK } from "../ends.js";
import type { Microwave } from "../load.js";
import { hasHorizon, horizonGainOf, horizonPlot, horizonSource, sharedFrequenciesMhz } from "./horizon.js";
import { NOT_COMPUTED, objectivesInWords } from "./method.js";

/** Under this, item (ix) is for 4 kHz. Above it, for 1 MHz. */
const WIDE_WINDOW_FROM_MHZ = 15_000;
const NARROW = { widthMhz: 0.004, unit: "dBW/4\u00a0kHz" };
const WIDE = { widthMhz: 1, unit: "dBW/MHz" };
const ONE_SECOND_DEG = 1 / 3600 + 1e-9;
const DOES_NOT_SEND = "Does not apply: the station only receives.";
const PLOTTED = "See the plot below.";

const measured = (value: number | undefined, unit: string, what: string): Text =>
  value === undefined ? blank(what) : `${exact(value)} ${unit}`;

function coordinatesItem({ context }: Filing, group: Station[]): Text {
  if (group.length === 1) return [placeFact(group[0], blank)[1] || "", ", NAD-83"];
  const spanDeg = (key: "latDeg" | "lonDeg"): number =>
    Math.max(...group.map((each) => each[key]!)) - Math.min(...group.map((each) => each[key]!));
  const isComplex = context.edition === "2024" && orbitOf(group[0]) === "ngso";
  const isOne = spanDeg("latDeg") <= ONE_SECOND_DEG && spanDeg("lonDeg") <= ONE_SECOND_DEG;
  return sentences(
    `See the table of the ${group.length} antennas below. The horizon and its gain are those at ${quoted(group[0].id)}, and the other items are for each of them.`,
    isComplex &&
      (isOne
        ? "They lie within one second of latitude and longitude, so §\u00a025.203(c)(6) lets them be coordinated as one earth station."
        : "They span more than one second of latitude or longitude, so §\u00a025.203(c)(6) does not make them one earth station."),
  );
}

function frequenciesItem(station: Station): Text {
  const { receive, antenna } = station;
  const count = (antenna?.count ?? 1) > 1 ? `, from ${antenna!.count} antennas on one frequency` : "";
  return onLines([
    onlyReceives(station) ? "It does not transmit." : `It transmits the emissions in the table below${count}.`,
    receive ? `It receives in ${bandsInWords(receive) || "no band"}.` : blank("bands in which it receives, if any"),
  ]);
}

function longitudesItem(station: Station, pointing: string | undefined): Text {
  const { satelliteLonDeg, arcLonDeg } = station.pointing ?? {};
  if (arcLonDeg) return arcLonDeg.map(longitude).join(" to ");
  if (satelliteLonDeg !== undefined) return `${longitude(satelliteLonDeg)} only. The beam points ${pointing}.`;
  const range =
    orbitOf(station) === "ngso"
      ? "Does not apply: the satellites are not geostationary."
      : blank("range of longitudes, if geostationary");
  return [range, pointing ? ` Pointing: ${pointing[0].toLowerCase()}${pointing.slice(1)}.` : ""];
}

/** A line for each allocation in which it transmits. `belowEirpDb` is undefined where the study does not say. */
function densitiesItem(
  { context }: Filing,
  station: Station,
  windowsIn: (band: Band) => (typeof WIDE)[],
  belowEirpDb?: number,
): Text {
  if (onlyReceives(station)) return DOES_NOT_SEND;
  const { emissions = [], powerControlDb = 0 } = station;
  const spectrum = new Spectrum(emissions);
  const allocations = BAND_PLANS[context.edition].uplinks.fixed;
  const used = [...allocations, ...partsOutside(EVERY_BAND, allocations)].filter((band) => usesBand(station, band));
  const lines = used.map((band): Text => {
    const own = emissions.flatMap((each) => (bandOf(each) && bandsOverlap(bandOf(each)!, band) ? bandOf(each)! : []));
    const span = clipBand([Math.min(...own), Math.max(...own)], band);
    const isLacking = belowEirpDb === undefined || missingForEirp(station, band).length > 0;
    const figures = windowsIn(span).map(({ widthMhz, unit }) => {
      const eirpDbw = toDb(spectrum.worstWindow(band, widthMhz).eirpW) + powerControlDb;
      return `${decimal(eirpDbw - (belowEirpDb ?? 0))} ${unit}`;
    });
    return [isLacking ? blank("power density") : figures.join(" and "), ` in ${megahertz(span)}`];
  });
  if (lines.length === 0) return blank("power density");
  const powerControl = lacksPowerControl(station)
    ? blank("power control range; the figures count none, and may be low")
    : powerControlDb
      ? `That includes ${exact(powerControlDb)} dB of uplink power control.`
      : "There is no uplink power control.";
  return onLines([...lines, powerControl]);
}

function permissibleItem({ study }: Filing, { receive }: Station): Text {
  if (!receive) return blank("permissible levels, if the station receives");
  if (receive.length === 0) return "Does not apply: the station does not receive.";
  const confirm = study.objectives?.fromLink ? [] : [" ", blank("confirm or replace these levels")];
  return ["At the station's receiver: ", objectivesInWords(study, FROM_LINK, []), ...confirm];
}

function horizonItem(site: Site | undefined): Text {
  if (!site || !hasHorizon(site)) return blank("horizon elevation plot");
  return [
    `${PLOTTED} ${horizonSource(site)}`,
    site.horizonGaps.length > 0 ? [" ", blank("complete the horizon; the study has only part of what it takes")] : "",
  ];
}

const asItem = (item: string, plots: Plot[]): Block[] =>
  plotBlocks(plots.map((plot) => ({ ...plot, title: `Item (${item}). ${plot.title}` })));

/** For like antennas. The plots are the first one's. */
export function twelveItems(filing: Filing, group: Station[], data: Microwave): Block[] {
  const [station] = group;
  const { antenna = {}, emissions = [] } = station;
  const site = filing.context.sites.find(({ id }) => id === station.id);
  const used = filing.report.stations.find(({ id }) => id === station.id);
  const pattern = site ? patternPlot(site, site.spectrum.edgesMhz.at(0) ?? sharedFrequenciesMhz(site, data).at(0)) : [];
  const gain = site && horizonGainOf(site, data);
  const lowestDeg = site?.beam?.lowestElevationDeg ?? station.pointing?.minElevationDeg;
  const windowsOfEirp = ([lowMhz, highMhz]: Band) => [
    ...(lowMhz < WIDE_WINDOW_FROM_MHZ ? [NARROW] : []),
    ...(highMhz > WIDE_WINDOW_FROM_MHZ ? [WIDE] : []),
  ];
  return [
    groupHeading(group),
    facts([
      ["(i) Coordinates", coordinatesItem(filing, group)],
      ["(ii) Frequencies and emissions", frequenciesItem(station)],
      [
        "(iii) Antenna center height and ground elevation",
        onLines([
          ["Center: ", measured(station.antennaHeightM, "m above ground", "antenna height")],
          [
            "Ground: ",
            group.length > 1
              ? "see the table of antennas"
              : groundOf(filing, station, blank) || blank("ground elevation"),
          ],
        ]),
      ],
      [
        "(iv) Antenna gain pattern",
        onLines([
          [
            "Diameter ",
            measured(antenna.diameterM, "m", "antenna diameter"),
            ", gain ",
            measured(antenna.gainDbi, "dBi on axis", "antenna gain"),
            ".",
          ],
          pattern.length > 0 ? `${patternOf(station)}. ${PLOTTED}` : blank("antenna gain pattern"),
        ]),
      ],
      ["(v) Satellite longitudes", longitudesItem(station, pointingOf(station, used))],
      ["(vi) Horizon elevation", horizonItem(site)],
      [
        "(vii) Horizon gain",
        gain
          ? [
              `${PLOTTED} ${gain.peak}`,
              hasHorizon(site) ? "" : [" ", blank("the plot assumes a level horizon; redo it with the real one")],
            ]
          : blank("horizon gain plot"),
      ],
      [
        "(viii) Minimum elevation",
        lowestDeg === undefined ? blank("minimum elevation angle") : `${decimal(lowestDeg)}°`,
      ],
      ["(ix) Maximum EIRP density in the main beam", densitiesItem(filing, station, windowsOfEirp, 0)],
      [
        "(x) Maximum power density into the antenna",
        densitiesItem(filing, station, () => [WIDE, NARROW], antenna.gainDbi),
      ],
      ["(xi) Maximum permissible interference", permissibleItem(filing, station)],
      [
        "(xii) Coordination contours",
        [`${NOT_COMPUTED} `, blank("attach a plot of the great circle and rain scatter coordination contours")],
      ],
    ]),
    ...(emissions.some((each) => carrierWidthMhz(each) === undefined)
      ? [
          note(
            "An emission with no stated bandwidth is taken as even over its range. A narrower carrier would raise the densities in (ix) and (x).",
          ),
        ]
      : []),
    ...positionTable(filing, group, blank),
    ...(onlyReceives(station) ? [] : emissionBlocks(station, { power: powerIntoAntenna(station) })),
    ...asItem("iv", pattern),
    ...asItem("vi", site && hasHorizon(site) ? [horizonPlot(site)] : []),
    ...asItem("vii", gain ? [gain.plot] : []),
  ];
}
