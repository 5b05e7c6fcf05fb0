import type { Edition } from "../study/schema.js";
import { antennaGain } from "./antenna-gain.js";
import { unnamedEdition } from "./edition.js";
import { frequencyCoordination } from "./frequency-coordination.js";
import { knownBand } from "./known-band.js";
import { stationDefaults } from "./station-defaults.js";
import { arecibo } from "./arecibo.js";
import { beamClearance } from "./beam-clearance.js";
import { boundaryPfd } from "./boundary-pfd.js";
import { cBandEsv, cBandEsv2024 } from "./c-band-esv.js";
import { esimConditions } from "./esim-conditions.js";
import { extendedKu, extendedKu2024 } from "./extended-ku.js";
import { fadeCompensation } from "./fade-compensation.js";
import { greenBank } from "./green-bank.js";
import { horizonEirp } from "./horizon-eirp.js";
import { identification, identification2024 } from "./identification.js";
import { licensedArea } from "./licensed-area.js";
import { minElevation } from "./min-elevation.js";
import { minElevation2024 } from "./min-elevation-2024.js";
import { monitoringStations } from "./monitoring-stations.js";
import { ngsoFeederLinks, ngsoFeederLinks2024 } from "./ngso-feeder-links.js";
import { ngsoSharing } from "./ngso-sharing.js";
import { radioAstronomy, radioAstronomy2024 } from "./radio-astronomy.js";
import { judgeRainFade2024 } from "./rain-fade-2024.js";
import { removedFadeCompensation, removedFeederLinks } from "./removed.js";
import type { Rule } from "./rule.js";
import { spacePfd } from "./space-pfd.js";
import { standingConditions, standingConditionsRule } from "./standing-conditions.js";
import { tableMountain } from "./table-mountain.js";
import { tdrss, tdrss2024 } from "./tdrss.js";
import { umfus } from "./umfus/index.js";

export const DEFAULT_EDITION: Edition = "2010";

export const RULEBOOKS: Record<Edition, { title: string; rules: Rule[] }> = {
  "2010": {
    title: "47 CFR Part 25, October 1, 2010 edition",
    rules: [
      licensedArea,
      boundaryPfd,
      tdrss,
      arecibo,
      greenBank,
      tableMountain,
      monitoringStations,
      radioAstronomy,
      horizonEirp,
      extendedKu,
      cBandEsv,
      minElevation,
      beamClearance,
      spacePfd,
      ngsoFeederLinks,
      ngsoSharing,
      fadeCompensation,
      identification,
      standingConditions,
      knownBand,
      frequencyCoordination,
      antennaGain,
      unnamedEdition,
      stationDefaults,
    ],
  },
  "2024": {
    title: "47 CFR Part 25, 2024 edition",
    rules: [
      umfus,
      removedFeederLinks,
      tdrss2024,
      arecibo,
      greenBank,
      tableMountain,
      monitoringStations,
      radioAstronomy2024,
      horizonEirp,
      extendedKu2024,
      cBandEsv2024,
      esimConditions,
      minElevation2024,
      beamClearance,
      spacePfd,
      ngsoFeederLinks2024,
      ngsoSharing,
      removedFadeCompensation,
      identification2024,
      standingConditionsRule(judgeRainFade2024),
      knownBand,
      frequencyCoordination,
      antennaGain,
      stationDefaults,
    ],
  },
};
