# The deep member that knows bpRNA's families.
task: structure-deep
start_from: reactivity-small
steps: 9000
learning_rate: 0.003
weight_decay: 0.1
cooldown: 0.5
validate_every: 1000
network:
  width: 64
  layers: 5
  dropout: 0.0
  channels: 16
  dilations: [1, 2, 1, 3]
data:
  batch: 1500
  crop: 56
  pdb_share: 0.04
  engine_share: 0.12
  masking: 0.15
