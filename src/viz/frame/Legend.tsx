import { memo, type ReactElement } from 'react';
import { paintSwatch, SWATCH_HEIGHT, swatchWidth, type LegendItem } from '../draw/legend.ts';
import { svgMarkup } from '../draw/svgPainter.ts';

export const Legend = memo(function Legend({ items }: { items: LegendItem[] }): ReactElement {
  return (
    <ul className="viz-legend" aria-label="Legend">
      {items.map(({ label, swatch }, k) => (
        <li key={k}>
          {swatch && (
            <svg
              aria-hidden={swatch.kind !== 'ramp'}
              width={swatchWidth(swatch)}
              height={SWATCH_HEIGHT}
              dangerouslySetInnerHTML={{
                __html: svgMarkup((painter) =>
                  paintSwatch(painter, swatch, 0, SWATCH_HEIGHT / 2, 'currentColor'),
                ),
              }}
            />
          )}
          {label}
        </li>
      ))}
    </ul>
  );
});
