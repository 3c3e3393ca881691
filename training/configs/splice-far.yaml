# The second stage, on top of the finished first.
extends: splice-decoys.yaml
task: splice-far
start_from: splice-decoys
steps: 3000
learning_rate: 0.002
validate_every: 1500
data:
  batch: 512
  far_width: 48
  # How far the targets lean from Pangolin's scores toward the annotation.
  annotation_share: 0.2
