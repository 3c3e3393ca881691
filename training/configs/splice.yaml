# Both stages together, on whole sequences that Pangolin labelled.
extends: splice-far.yaml
task: splice-joint
start_from: splice-far
seed: 4
steps: 5000
processes: 2
learning_rate: 0.0035
weight_decay: 0.05
warmup_steps: 100
cooldown: 0.8
average_decay: 0.995
validate_every: 1000
data:
  batch: 36000
  far_width: 96
  # Labelled in every tissue: drawn at random, then in rounds of selection for tissue differences.
  examples: 2000
  rounds: 5
  # A reference and its copy with variants, labelled in one tissue.
  pairs: 5000
  shares: { examples: 0.5, selected: 0.15, pairs: 0.35 }
  cut_share: 0.1
  tissue_weight: 40
  variant_weight: 5
  # Exons a batch whose variants' effects were measured in a minigene. With 4, a short run
  # gained on MaPSy's validation exons, but lost more on Vex-seq's.
  assays: 0
  assay_weight: 10
