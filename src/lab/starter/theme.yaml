# yaml-language-server: $schema=../../schema/theme.json
# The lab's usual look. A client's own goes in templates/CLIENT/theme.yaml, and is laid over this one.
# ../example-form is a complete form to start from.
# paper: us-letter
# accent: "#005a9c"
# logo: logo.svg
# watermark: DRAFT
# words: {complies: PASS}   # `mpe template words` lists them all
