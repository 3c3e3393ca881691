# 2A3 and DMS reactivity at each base. Paths start from the reference folder's data/.
version: 1
name: Reactivity
data:
  train: reactivity/train.jsonl.gz
  validation: reactivity/valid.jsonl.gz
  test: reactivity/test.jsonl.gz
tasks:
  - column: reactivity
    name: 2A3
    level: base
    type: regression
    clip: [0, 1]
    where: { probe: 2A3, snr: { above: 1 }, reads: { above: 100 } }
  - column: reactivity
    name: DMS
    level: base
    type: regression
    clip: [0, 1]
    where: { probe: DMS, snr: { above: 1 }, reads: { above: 100 } }
sample: { train: 200, validation: 60, test: 200 }
head: { hidden: 32 }
training: { epochs: 10, batchSize: 8 }
