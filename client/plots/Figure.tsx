import { useCallback, useState, type SVGAttributes } from "react";
import type { Plot } from "../../server/study/types.js";
import { Dialog } from "../panels/Dialog.js";
import { drawPlot, LINES } from "./draw.js";

/** The hatching that every plot may refer to. It is on the page once. */
export const PlotPatterns = () => (
  <svg className="plot-patterns" width="0" height="0" aria-hidden="true">
    <pattern id="plot-hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
      <rect width="1.3" height="4" fill={LINES.unknown.stroke} />
    </pattern>
  </svg>
);

const KeyMark = ({ style }: { style: SVGAttributes<SVGElement> }) => (
  <svg width="22" height="8" aria-hidden="true">
    {style.fill ? <rect width="22" height="8" {...style} /> : <line x2="22" y1="4" y2="4" {...style} />}
  </svg>
);

function Drawing({ plot, widthPx }: { plot: Plot; widthPx: number }) {
  const mount = useCallback(
    (holder: HTMLElement | null) => holder?.replaceChildren(drawPlot(plot, widthPx)),
    [plot, widthPx],
  );
  return (
    <>
      <div className="drawing" role="img" aria-label={plot.title} ref={mount} />
      <ul className="plot-key">
        {plot.series?.map(({ name, role }) => (
          <li key={name}>
            <KeyMark style={LINES[role]} />
            {name}
          </li>
        ))}
      </ul>
      {plot.caption && <p className="hint">{plot.caption}</p>}
    </>
  );
}

export function Figure({ plot }: { plot: Plot }) {
  const [isLarge, setIsLarge] = useState(false);
  if (!plot.series && !plot.bars)
    return (
      <p className="plot hint" data-plot={plot.kind}>
        {plot.caption}
      </p>
    );
  return (
    <figure className="plot" data-plot={plot.kind}>
      <figcaption>
        {plot.title}
        <button className="link" aria-label={`Enlarge: ${plot.title}`} onClick={() => setIsLarge(true)}>
          Enlarge
        </button>
      </figcaption>
      <Drawing plot={plot} widthPx={340} />
      {isLarge && (
        <Dialog title={plot.title} onClose={() => setIsLarge(false)}>
          <div className="dialog-body">
            <Drawing plot={plot} widthPx={760} />
          </div>
        </Dialog>
      )}
    </figure>
  );
}
