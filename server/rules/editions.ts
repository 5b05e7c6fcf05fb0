import type { FccEnvelope } from "../radio/antenna/envelopes.js";
import type { Edition, EditionInfo } from "../study/types.js";
import { unnamedEdition } from "./conditions/edition.js";
import { esimConditions } from "./conditions/esim-conditions.js";
import { fadeCompensation, removedFadeCompensation } from "./conditions/fade-compensation.js";
import { identification, identification2024 } from "./conditions/identification.js";
import { knownBand } from "./conditions/known-band.js";
import { ngsoFeederLinks, ngsoFeederLinks2024 } from "./conditions/ngso-feeder-links.js";
import { ngsoSharing } from "./conditions/ngso-sharing.js";
import { standingConditions, standingConditions2024 } from "./conditions/standing-conditions.js";
import { stationDefaults } from "./conditions/station-defaults.js";
import { ENVELOPE_2010, ENVELOPE_2024 } from "./envelopes.js";
import { boundaryPfd, licensedArea, removedFeederLinks } from "./feeder-links/index.js";
import { antennaGain } from "./limits/antenna-gain.js";
import { beamClearance } from "./limits/beam-clearance.js";
import { extendedKu, extendedKu2024 } from "./limits/extended-ku.js";
import { horizonEirp } from "./limits/horizon-eirp.js";
import { minElevation, minElevation2024 } from "./limits/min-elevation.js";
import { spacePfd } from "./limits/space-pfd.js";
import { frequencyCoordination } from "./microwave/index.js";
import type { Rule } from "./rule.js";
import { umfus } from "./umfus/index.js";
import { arecibo } from "./zones/arecibo.js";
import { cBandEsv, cBandEsv2024 } from "./zones/c-band-esv.js";
import { greenBank } from "./zones/green-bank.js";
import { monitoringStations } from "./zones/monitoring-stations.js";
import { radioAstronomy, radioAstronomy2024 } from "./zones/radio-astronomy.js";
import { tableMountain } from "./zones/table-mountain.js";
import { tdrss, tdrss2024 } from "./zones/tdrss.js";

export const DEFAULT_EDITION: Edition = "2010";

type Rulebook = Pick<EditionInfo, "title" | "label" | "notice"> & { envelope: FccEnvelope; rules: Rule<unknown>[] };

export const RULEBOOKS: Record<Edition, Rulebook> = {
  "2010": {
    title: "47 CFR Part 25, October 1, 2010 edition",
    label: "2010, with 25.203(l)",
    notice: "25.203(l) was replaced by 25.136 in 2018.",
    envelope: ENVELOPE_2010,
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
    label: "2024, with 25.136",
    envelope: ENVELOPE_2024,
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
      standingConditions2024,
      knownBand,
      frequencyCoordination,
      antennaGain,
      stationDefaults,
    ],
  },
};
