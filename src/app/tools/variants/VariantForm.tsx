import { useState, type ReactNode } from 'react';
import { toGenome } from '../../../bio/locus.ts';
import type { SequenceRecord } from '../../../bio/record.ts';
import { decode, encode, reverseComplement } from '../../../bio/sequence.ts';
import { Button } from '../../components/controls/Button.tsx';
import { Field } from '../../components/controls/Field.tsx';
import { FilePicker } from '../../components/controls/FilePicker.tsx';
import { useGenome } from '../../services/state/genome.ts';
import { useRecord } from '../../services/state/session.ts';
import { setList } from './state.ts';
import styles from './variants.module.css';

/** Ways to write a change of the middle base, so that each example would work as it stands. */
function examplesFor({ sequence, locus }: SequenceRecord, onGenome: boolean): string {
  const index = sequence.length >> 1;
  const other = (base: string): string => (base === 'G' ? 'A' : 'G');
  const ref = sequence[index];
  const examples = onGenome ? [] : [`${index + 1}${ref}>${other(ref)}`, `${index + 1}del`];
  if (locus) {
    const plus = decode(locus.strand === '+' ? encode(ref) : reverseComplement(encode(ref)));
    examples.push([locus.chrom, toGenome(locus, index) + 1, plus, other(plus)].join('-'));
  }
  return examples.join(', ');
}

export function VariantForm({ typed }: { typed: string }): ReactNode {
  const record = useRecord();
  const onGenome = useGenome() !== null;
  const [text, setText] = useState(typed);
  const [error, setError] = useState<string>();
  const submit = (): void => {
    const empty = !text.trim();
    setError(empty && !typed ? 'Type a variant first, or open a file.' : undefined);
    if (!empty || typed) setList({ typed: text });
  };
  const hgvs = record.transcripts?.length ? 'HGVS g. or c.' : 'HGVS g.';

  return (
    <form
      className={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <Field
        label="Variants to score"
        hint={`One a line, such as ${examplesFor(record, onGenome)} or ${hgvs} Enter scores them, and Shift+Enter starts a line.`}
        error={error}
      >
        {(control) => (
          <textarea
            {...control}
            rows={Math.min(text.split('\n', 7).length + 1, 6)}
            spellCheck={false}
            autoCapitalize="off"
            value={text}
            onChange={({ target }) => setText(target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
              event.preventDefault();
              submit();
            }}
          />
        )}
      </Field>
      <div className="row">
        <Button type="submit" variant="primary">
          Score
        </Button>
        <FilePicker>VCF or table</FilePicker>
      </div>
    </form>
  );
}
