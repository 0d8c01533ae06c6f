# yaml-language-server: $schema=../../docs/schema/theme.json
# An example client with its own wording, one block replaced (summary) and a section of its own (installation).
font: Libertinus Serif
font_size: 11
accent: "#7b1e3a"
logo: logo.svg
margins: {left: 22 mm, right: 22 mm}
density_unit: W/m2
sections: [summary, product, limits, method, power, results, simultaneous, scans, headroom, instruments, conclusion, installation]
header: {left: "{title}", right: "{report}"}
footer: {right: "{appendix}{page} / {appendix}{pages}"}
words:
  title: Assessment of Human Exposure
  report_title: Assessment of Human Exposure
  summary_heading: Statement of conformity
  product_heading: Equipment under test
  complies: Conforms
  exceeds: Does not conform
  summary_complies: "We find that {product} keeps within the exposure limits at {distance} from the body."
  my_installation: Advice for installers
