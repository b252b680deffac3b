format: jb-book
root: index
parts:
  - caption: The course
    chapters:
      - glob: 0*
  - caption: Checking the paper
    chapters:
      - glob: 1[0-3]_*
  - caption: Beyond the paper
    chapters:
      - glob: 1[4-9]_*
  - caption: Reference
    chapters:
      - file: instructors
      - file: marking
      - file: terms
      - file: departures
      - file: bibliography
      - file: gallery
      - file: api
      - file: commands
      - file: hosting
      - file: formats
      - file: speed
      - file: contributing
