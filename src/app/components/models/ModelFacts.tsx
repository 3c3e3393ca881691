import type { ReactNode } from 'react';
import { formatCount } from '../../../bio/format.ts';
import type { ModelFile, ModelInfo } from '../../../inference/models/types.ts';
import { formatBytes, sizeOf } from '../../services/models/sizes.ts';
import styles from './models.module.css';

/** What to know of a model before fetching `files`. */
export function ModelFacts({
  info,
  files,
}: {
  info: ModelInfo;
  files: readonly ModelFile[];
}): ReactNode {
  const { origin, memoryBytes, maxLength, licence, source, unverified } = info;
  const facts: Record<string, ReactNode> = {
    Size: sizeOf(info, files),
    Memory: memoryBytes && `about ${formatBytes(memoryBytes)}`,
    Length: `up to ${formatCount(maxLength)} nt`,
    Licence: licence,
    Source: source && (
      <a href={source} target="_blank" rel="noreferrer">
        {source.replace('https://', '')}
      </a>
    ),
  };
  return (
    <>
      <dl className={styles.facts}>
        {Object.entries(facts)
          .filter(([, fact]) => Boolean(fact))
          .map(([term, fact]) => (
            <div key={term}>
              <dt>{term}</dt>
              <dd>{fact}</dd>
            </div>
          ))}
      </dl>
      {origin === 'published' && (
        <p className={unverified ? styles.caution : 'hint'}>
          {unverified
            ? 'We have not run these published weights. The network was checked with other weights only.'
            : 'We have run the published weights.'}
        </p>
      )}
    </>
  );
}
