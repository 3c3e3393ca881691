task: structure
steps: 4500
learning_rate: 0.003
weight_decay: 0.1
cooldown: 0.35
validate_every: 500
network:
  width: 64
  layers: 5
  dropout: 0.0
  channels: 16
  dilations: [1, 2, 1, 3]
data:
  batch: 1500
  crop: 56
  pdb_share: 0.05
  engine_share: 0.12
  masking: 0.15
