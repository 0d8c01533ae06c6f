// Typst's HTML keeps a document's structure but not its look. These rules write the look into
// `data-` attributes for the Word writer. What has no rule here, Typst warns of.

#let points(length) = str(length.to-absolute().pt()).replace("−", "-")
#let colour(paint) = if type(paint) == color { rgb(paint).to-hex().slice(1, 7) } else { "" }
#let size(value) = {
  if type(value) == fraction { str(value / 1fr) + "fr" }
  else if type(value) == length { points(value) }
  else if type(value) == ratio { str(value / 1%) + "%" }
  else if type(value) == relative { if value.ratio == 0% { points(value.length) } else { str(value.ratio / 1%) + "%" } }
  else { "" }
}
#let side(alignment) = if type(alignment) == std.alignment and alignment.x != none { repr(alignment.x) } else { "" }
#let pen(given) = if given == none { "" } else {
  let line = stroke(given)
  points(if line.thickness == auto { 1pt } else { line.thickness }) + " " + colour(if line.paint == auto { black } else { line.paint })
}
#let sides(value, each) = ("top", "left", "bottom", "right").map(name => each(
  if type(value) == dictionary { value.at(name, default: none) } else { value },
)).join(",")
#let div(..attributes, body) = html.elem("div", attrs: attributes.named(), body)

// Equations must stay plain MathML, so their text is marked by a setting that HTML has no use for.
#show math.equation: set text(overhang: false)
#show text: it => context if text.overhang {
  let weight = if type(text.weight) == int { text.weight >= 600 } else { text.weight in ("semibold", "bold", "extrabold", "black") }
  let font = if type(text.font) == array { text.font.first() } else { text.font }
  html.elem("span", it, attrs: (
    data-size: points(text.size), data-colour: colour(text.fill), data-font: if type(font) == str { font } else { font.name },
    data-bold: repr(weight), data-italic: repr(text.style != "normal"),
  ))
} else { it }

// A line without a position stands after the cells that come before it.
#let rules(it) = {
  let (across, cells, found) = (calc.max(1, it.columns.len()), 0, ())
  let children = it.children.map(child => if child.func() in (table.header, table.footer) { child.children } else { child }).flatten()
  for child in children {
    if child.func() not in (table.hline, table.vline) {
      cells += child.at("colspan", default: 1) * child.at("rowspan", default: 1)
      continue
    }
    let level = child.func() == table.hline
    let at = child.at(if level { "y" } else { "x" }, default: auto)
    if at == auto { at = if level { calc.ceil(cells / across) } else if cells == 0 { 0 } else { calc.rem(cells - 1, across) + 1 } }
    if child.at("position", default: top) in (bottom, right, end) { at += 1 }
    let ends = ("start", "end").map(name => repr(child.at(name, default: if name == "start" { 0 })))
    found.push((if level { "h" } else { "v" }, str(at), ..ends, pen(child.at("stroke", default: 1pt))).join(","))
  }
  found.join(";", default: "")
}
#show table: it => context div(data-columns: it.columns.map(size).join(",", default: ""), data-size: points(text.size), data-rules: rules(it), it)
#show enum: it => div(data-marks: if type(it.numbering) == str and not it.full { it.numbering } else { "" }, it)
#show list: it => div(data-marks: (it.marker,).flatten().map(mark => if type(mark) == content { mark.at("text", default: "") } else { "" }).join("\t"), it)
#show table.cell: it => context div(
  data-cell: "", data-fill: colour(it.fill), data-align: side(it.align),
  data-middle: repr(type(it.align) == alignment and it.align.y == horizon),
  data-strokes: sides(it.stroke, pen), data-insets: sides(it.inset, size), it.body,
)
#show grid: it => {
  let convert(child) = {
    let fields = child.fields()
    if child.func() == grid.cell { let body = fields.remove("body"); table.cell(..fields, body) }
    else if child.func() == grid.hline { table.hline(..fields) }
    else if child.func() == grid.vline { table.vline(..fields) }
    else if child.func() == grid.header { table.header(..child.children.map(convert)) }
    else if child.func() == grid.footer { table.footer(..child.children.map(convert)) }
  }
  table(columns: it.columns, align: it.align, fill: it.fill, stroke: none, inset: 2pt, ..it.children.map(convert).filter(child => child != none))
}
#show align: it => div(data-align: side(it.alignment), it.body)
#show pad: it => div(it.body)
#show block: it => if it.body == none { it } else if it.fill != none or it.stroke not in (none, (:)) {
  table(columns: 1fr, fill: it.fill, stroke: it.stroke, inset: it.inset, it.body)
} else if it.sticky or it.breakable == false { div(data-keep: if it.sticky { "next" } else { "together" }, it.body) } else { div(it.body) }
#show image: it => context html.elem("span", attrs: (data-width: size(it.width), data-height: size(it.height)), box(it))
#show line: it => context div(data-rule: pen(it.stroke), none)
#show v: it => context div(data-space: size(it.amount), none)
#show h: it => context if text.overhang { html.elem("span", attrs: (data-gap: "")) } else { it }
#show pagebreak: it => div(data-page-break: "", none)
#show title: it => div(data-title: "", it.body)
#show outline: it => div(data-contents: str(if it.depth == none { 3 } else { it.depth }), if it.title not in (none, auto) { it.title })

#include "mpe-report.typ"
