"""Where data is read from and where results go."""

import os
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
REFERENCE = Path(os.environ.get("RIBOLENS_REFERENCE_DIR", REPOSITORY.parent / "shared"))
WORK = Path(os.environ.get("RIBOLENS_WORK_DIR", REPOSITORY / "training" / "work"))
MODELS = REPOSITORY / "public" / "models"
PARITY = REPOSITORY / "test" / "parity"
