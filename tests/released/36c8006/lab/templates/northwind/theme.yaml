# yaml-language-server: $schema=../../docs/schema/theme.json
# An example client whose whole look is this one file and a logo.
paper: us-letter
accent: "#00695c"
logo: logo.svg
results: worst-case
header: {left: "", center: "{product}", right: "{report}"}
words:
  complies: PASS
  exempt: EXEMPT
  exceeds: FAIL
