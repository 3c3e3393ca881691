# A class for each sequence: its fold, one of five. The RNAs are invented: see makeTable.ts.
version: 1
name: Fold
data: folds.csv
tasks:
  - { column: fold, level: sequence, type: multiclass }
split: { validation: 0.15, test: 0.2 }
training: { epochs: 30 }
