import { useState, type ReactNode } from 'react';
import { formatCount } from '../../../../bio/format.ts';
import { safeFileName } from '../../../../formats/export/fileName.ts';
import { toPng, toSvg } from '../../../../viz/draw/export.ts';
import { Button } from '../../../components/controls/Button.tsx';
import { Field } from '../../../components/controls/Field.tsx';
import { download } from '../../../services/files/download.ts';
import { useRecord } from '../../../services/state/session.ts';
import styles from './export.module.css';
import { exportables } from './figures.ts';

/** In pixels, 96 to the inch. */
const WIDTH = { least: 320, usual: 1000, most: 4000 };
const MM_PER_PIXEL = 25.4 / 96;

export function ImageForm(): ReactNode {
  const { id } = useRecord();
  const choices = exportables();
  const [name, setName] = useState<string>();
  const [typed, setTyped] = useState(String(WIDTH.usual));
  const chosen = choices.find((choice) => choice.name === name) ?? choices.at(0);
  if (!chosen) return <p className="hint">No figure has been drawn yet.</p>;
  const width = Math.round(Number(typed.replaceAll(',', '')));
  const valid = width >= WIDTH.least && width <= WIDTH.most;
  const save = (extension: string, write: typeof toSvg | typeof toPng): void =>
    void download(`${safeFileName(id)}.${chosen.stem}.${extension}`, () => {
      const { drawing, caption } = chosen.draw(width);
      return write(drawing, caption);
    });

  return (
    <div className={styles.image}>
      <Field label="Image">
        {(control) => (
          <select
            {...control}
            autoFocus
            value={chosen.name}
            onChange={({ target }) => setName(target.value)}
          >
            {choices.map((choice) => (
              <option key={choice.name}>{choice.name}</option>
            ))}
          </select>
        )}
      </Field>
      <Field
        label="Width in pixels"
        hint={`${Math.round(width * MM_PER_PIXEL)} mm in print`}
        error={valid ? undefined : `Type ${WIDTH.least} to ${formatCount(WIDTH.most)}.`}
      >
        {(control) => (
          <input
            {...control}
            inputMode="numeric"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        )}
      </Field>
      <div className="row">
        <Button
          icon="download"
          aria-label="Download SVG"
          disabled={!valid}
          onClick={() => save('svg', toSvg)}
        >
          SVG
        </Button>
        <Button
          icon="download"
          aria-label="Download PNG"
          disabled={!valid}
          onClick={() => save('png', toPng)}
        >
          PNG
        </Button>
      </div>
    </div>
  );
}
