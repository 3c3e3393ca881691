# Base pairs of PDB structures, non-canonical ones included: learned on TR1 and scored on VL1.
# Paths start from the reference folder's data/.
version: 1
name: PDB pairs
data:
  train: structure/TR1.jsonl.gz
  test: structure/VL1.jsonl.gz
tasks:
  - { column: pairs, level: pair, type: binary, firstPosition: 0 }
split: { validation: 0.15, dropShared: true }
training: { batchSize: 4 }
