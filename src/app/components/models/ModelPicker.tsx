import type { ReactNode } from 'react';
import { capitalise, formatCount } from '../../../bio/format.ts';
import { findModel, modelsFor } from '../../../inference/models/catalogue.ts';
import type { Analysis, ModelInfo } from '../../../inference/models/types.ts';
import { formatBytes, needed, sizeOf } from '../../services/models/sizes.ts';
import { chooseModel, useChosenModel } from '../../services/state/session.ts';
import { Field } from '../controls/Field.tsx';

const ORIGINS = { bundled: 'Built in', published: 'Published' };

/** A model that is at hand starts as soon as it is chosen, so its cost is stated in the list. */
function withCost(info: ModelInfo): string {
  if (info.origin === 'bundled') return info.name;
  const facts = [
    sizeOf(info, needed(info.files)),
    info.memoryBytes && `${formatBytes(info.memoryBytes)} of memory`,
    `up to ${formatCount(info.maxLength)} nt`,
  ];
  return `${info.name} (${facts.filter(Boolean).join(', ')})`;
}

function hintOf({ summary, unverified }: ModelInfo): string {
  return unverified ? `${summary} We have not run these published weights.` : summary;
}

export interface ModelPickerProps {
  analysis: Analysis;
  label?: string;
  /** Leaves out the models that do not suit. */
  filter?: (info: ModelInfo) => boolean;
  /** With `onChange`, a choice of the caller's own in place of the session's. */
  value?: string;
  onChange?: (info: ModelInfo) => void;
  /** Leaves out each model's cost and summary. */
  compact?: boolean;
}

/** Chooses a model. Nothing is downloaded: a job that lacks the model offers that. */
export function ModelPicker({
  analysis,
  label = `${capitalise(analysis)} model`,
  filter = () => true,
  value,
  onChange = chooseModel,
  compact = false,
}: ModelPickerProps): ReactNode {
  const chosen = useChosenModel(analysis).id;
  const id = value ?? chosen;
  const models = modelsFor(analysis).filter(filter);
  const info = models.find((model) => model.id === id);
  return (
    <Field label={label} hint={compact ? undefined : info && hintOf(info)}>
      {(control) => (
        <select
          {...control}
          value={id}
          onChange={({ target }) => onChange(models.find((model) => model.id === target.value)!)}
        >
          {Object.entries(ORIGINS).map(([origin, title]) => {
            const group = models.filter((model) => model.origin === origin);
            return (
              group.length > 0 && (
                <optgroup key={origin} label={title}>
                  {group.map((model) => (
                    <option key={model.id} value={model.id}>
                      {compact ? model.name : withCost(model)}
                    </option>
                  ))}
                </optgroup>
              )
            );
          })}
          {!info && (
            <option value={id} disabled>
              {findModel(id)?.name ?? `${id} (not in this release)`}
            </option>
          )}
        </select>
      )}
    </Field>
  );
}
