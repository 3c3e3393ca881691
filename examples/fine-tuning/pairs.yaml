# A label for each pair, from a dot-bracket column. The RNAs are invented: see makeTable.ts.
version: 1
name: Pairs
data: folds.csv
tasks:
  - { column: structure, level: pair, type: binary }
split: { validation: 0.15, test: 0.2 }
head: { hidden: 32 }
training: { epochs: 10, batchSize: 4 }
