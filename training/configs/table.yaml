# The whole backbone on PDB pairs. It is the app's kind of config, so it names no `task`.
# Run it with --data-dir set to the reference folder's data/.
version: 1
name: PDB pairs, whole backbone
data:
  train: structure/TR1.jsonl.gz
  test: structure/VL1.jsonl.gz
tasks:
  - { column: pairs, level: pair, type: binary, firstPosition: 0 }
split: { validation: 0.15, dropShared: true }
training: { epochs: 20, batchSize: 4 }
wholeBackbone: { learningRateRatio: 0.1, processes: 2 }
