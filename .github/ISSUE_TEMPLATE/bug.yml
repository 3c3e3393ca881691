name: Bug
description: A wrong number, a misread file, or something that does not work
labels: [bug]
body:
  - type: textarea
    id: what
    attributes:
      label: What you did, what you expected, and what happened
    validations:
      required: true
  - type: textarea
    id: input
    attributes:
      label: The smallest input that shows it
      description: A file, a command or a share link. Issues are public, and a link holds its sequences.
  - type: textarea
    id: diagnostics
    attributes:
      label: Diagnostics report
      description: >-
        In the app, open Diagnostics, run the self-test and press "Copy report". It holds none of
        your sequences. For the command, give `ribolens --version`, `node --version` and your system.
      render: text
    validations:
      required: true
