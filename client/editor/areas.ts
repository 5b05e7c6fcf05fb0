// The Economic Areas' names, from the file that labels them on the map.
import type { FeatureCollection, Point } from "geojson";
import { create } from "zustand";

interface Area {
  ea: number;
  name: string;
}

const LABELS_URL = "basemap/economic-area-labels.json";
const MAX_CHOICES = 4;

export const useAreas = create<{ areas: Area[] }>(() => ({ areas: [] }));

/** If the names cannot be had, numbers still work. */
export async function loadAreas(): Promise<void> {
  if (useAreas.getState().areas.length > 0) return;
  const labels = await fetch(LABELS_URL)
    .then((response) => response.json() as Promise<FeatureCollection<Point, Area>>)
    .catch(() => undefined);
  useAreas.setState({ areas: labels?.features?.map(({ properties }) => properties) ?? [] });
}

export function showArea(ea: unknown): string {
  const name = useAreas.getState().areas.find((area) => area.ea === ea)?.name;
  return typeof ea === "number" ? [ea, name].filter((part) => part !== undefined).join(" ") : "";
}

export function readArea(text: string): number {
  const { areas } = useAreas.getState();
  const [, digits, rest = text] = /^(?:B?EA ?)?(\d+)\b[\s,:-]*(.*)$/i.exec(text) ?? [];
  const named = areas.filter(({ name }) => name.toLowerCase().includes(rest.toLowerCase()));
  if (digits) {
    if (!rest || named.some(({ ea }) => ea === Number(digits))) return Number(digits);
    throw new Error("must be one Economic Area: its number, its name, or both");
  }
  if (named.length === 1) return named[0].ea;
  if (named.length === 0) throw new Error("is no Economic Area’s name; type its number, or click it on the map");
  const choices = named.slice(0, MAX_CHOICES).map(({ ea }) => showArea(ea));
  throw new Error(`fits ${named.length} Economic Areas, such as ${choices.join("; ")}`);
}
