// The state that only the map needs. None of it is saved, so the online basemap is off at every visit.
import type { Position } from "geojson";
import { create } from "zustand";
import type { Probe } from "../../server/study/types.js";

/** What a click found. */
export interface Picked {
  lonDeg: number;
  latDeg: number;
  area?: { ea: number; name: string };
  /** The licenses drawn there, which need not be whole areas. */
  licenseIds: string[];
  result?: { title: string; description?: string };
}

export interface MapState {
  /** The labels of the layer groups that are switched off. */
  hidden: string[];
  isOnline: boolean;
  hasOnlineFailed: boolean;
  /** The place that a search went to. */
  found?: Position;
  picked?: Picked;
  isDragging?: boolean;
  /** The user has moved the view or dragged a station since the last edit, so its result must not move the map. */
  isViewHeld?: boolean;
  reading?: Probe & { lonDeg: number; latDeg: number };
}

export const useMapStore = create<MapState>(() => ({ hidden: [], isOnline: false, hasOnlineFailed: false }));

export const closePopup = (): void => useMapStore.setState({ picked: undefined });
