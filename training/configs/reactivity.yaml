# A short last stage, on inputs as long as the app's windows.
extends: reactivity-wide.yaml
start_from: reactivity-wide
seed: 1
steps: 1200
learning_rate: 0.001
cooldown: 0.8
validate_every: 1200
data:
  bare_share: 0.75
  joined: [1, 2, 3, 4]
