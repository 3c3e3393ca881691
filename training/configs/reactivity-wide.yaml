# Wider, and taught by the 1M7 set too. It overfits toward its end; the best checkpoint is kept.
extends: reactivity-small.yaml
steps: 12000
learning_rate: 0.003
cooldown: 0.6
network:
  width: 96
  layers: 6
data:
  shape_share: 0.2
