import { Legend } from "./Legend.js";
import { MapView } from "./MapView.js";

export function MapPane() {
  return (
    <>
      <MapView />
      <Legend />
    </>
  );
}
