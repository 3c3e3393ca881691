import type { ReactNode } from 'react';
import { EXAMPLES, MORE_EXAMPLES, openExample, type Example } from './examples/examples.ts';
import { prepare } from './prepare.ts';
import styles from './Welcome.module.css';

/** `strong` and `faint` are paths that sketch the figure in a box of 120 by 44. */
const FIGURES = [
  {
    name: 'Reactivity',
    text: 'How exposed each base is to the 2A3 and DMS probes.',
    strong: 'M26 42V16M34 42V4M42 42V12M82 42V20M90 42V8',
    faint:
      'M2 42v-4M10 42v-7M18 42v-5M50 42V30M58 42v-4M66 42v-6M74 42v-9M98 42V28M106 42v-5M114 42v-3',
  },
  {
    name: 'Contacts',
    text: 'The probability of every base pair, as a map.',
    strong: 'M42 2h0M38 6h0M34 10h0M18 6h0M14 10h0M38 26h0M34 30h0',
    faint: 'M2 2l40 40M2 42h0M6 38h0M10 34h0M6 18h0M10 14h0M26 38h0M30 34h0',
  },
  {
    name: 'Arcs',
    text: 'The likeliest structure, pseudoknots included.',
    strong: 'M2 42a38 38 0 0 1 76 0M10 42a30 30 0 0 1 60 0M18 42a22 22 0 0 1 44 0',
    faint: 'M44 42a34 34 0 0 1 68 0M52 42a26 26 0 0 1 52 0',
  },
  {
    name: 'Splicing',
    text: 'Splice sites in heart, liver, brain and testis.',
    strong: 'M22 42V6M46 42V10M74 42V4M102 42V14',
    faint: 'M2 42h112M34 42v-5M62 42v-8M88 42v-4',
  },
];

export function Headline(): ReactNode {
  return (
    <div className={styles.headline}>
      <h1>See how an RNA folds and splices</h1>
      <p>
        Paste a sequence, or name a gene or a variant, to predict reactivity, base pairs and splice
        sites. The models run on your own machine, and a link shares the result.
      </p>
    </div>
  );
}

function Examples({ examples }: { examples: readonly Example[] }): ReactNode {
  return (
    <div className={styles.examples} onPointerEnter={prepare}>
      {examples.map((example) => (
        <button key={example.name} type="button" onClick={() => void openExample(example)}>
          <strong>{example.name}</strong> <span>{example.summary}</span>{' '}
          <code>{example.accession}</code>
        </button>
      ))}
    </div>
  );
}

/** What stands under the text box until there are results. */
export function Welcome(): ReactNode {
  return (
    <>
      <section className={styles.section}>
        <h2>Try an example</h2>
        <Examples examples={EXAMPLES} />
        <details className={styles.more}>
          <summary>More examples, with published models to download</summary>
          <Examples examples={MORE_EXAMPLES} />
        </details>
      </section>
      <section className={styles.section}>
        <h2>What you get</h2>
        <div className={styles.figures}>
          {FIGURES.map(({ name, text, strong, faint }) => (
            <div key={name}>
              <svg aria-hidden width="105" height="39" viewBox="0 0 120 44">
                <path d={faint} />
                <path d={strong} />
              </svg>
              <h3>{name}</h3>
              <p className="hint">{text}</p>
            </div>
          ))}
        </div>
      </section>
    </>
  );
}
