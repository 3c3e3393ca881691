# A label for each base: whether it is paired. The RNAs are invented: see makeTable.ts.
version: 1
name: Paired bases
data: folds.csv
tasks:
  - { column: paired, level: base, type: binary }
split: { validation: 0.15, test: 0.2 }
head: { hidden: 32 }
training: { epochs: 10, batchSize: 8 }
