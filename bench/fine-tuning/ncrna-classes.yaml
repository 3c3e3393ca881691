# The class of a non-coding RNA, one of 13. Paths start from the reference folder's data/.
version: 1
name: ncRNA class
data: other/nrc_13class.jsonl.gz
tasks:
  - { column: label, name: class, level: sequence, type: multiclass }
# Some test sequences are also in the training set.
split: { column: split, dropShared: true }
sample: { train: 800, validation: 130, test: 300 }
