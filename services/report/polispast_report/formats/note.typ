// Sets the document that pdf.py passes as JSON. Its strings are shown as text, never evaluated.
#let note = json(bytes(sys.inputs.note))

#let (thick, thin) = (1.1pt, 0.4pt)
#let fail = rgb("#b3141c")
#let fail-tint = rgb("#fdeeee")
#let pass = if note.eskd { black } else { rgb("#17663a") }
#let quiet = if note.eskd { black } else { rgb("#555e68") }
#let bar-ink = if note.eskd { luma(70) } else { rgb("#47688a") }
#let indent = if note.eskd { 12.5mm } else { 0mm }
#let aligned = (left: left, center: center, right: right)
#let millimetres(sizes) = sizes.map(size => size * 1mm)

// The sheet

#let lettering(one, body) = text(one.size_pt * 1pt, style: "italic", body)

#let form(form, upright: false) = {
  set par(leading: 0.4em)
  let (columns, rows) = (millimetres(form.columns_mm), millimetres(form.rows_mm))
  grid(
    columns: columns, rows: rows, inset: (x: 0.5mm),
    stroke: (_, y) => (top: if y == 0 { thick } else { thin }),
    ..form.boxes.map(one => grid.cell(
      x: one.column, y: one.row, colspan: one.columns, rowspan: one.rows,
      align: aligned.at(one.align) + horizon,
      stroke: if one.ruled { (x: thick) } else { thick },
      lettering(one, if upright { rotate(-90deg, reflow: true, one.text) } else { one.text }),
    )),
  )
  // The numbers lie over the grid, which is then the same on every sheet and is laid out once.
  for one in form.boxes.filter(one => one.counter != "") {
    let number = context if one.counter == "sheet" { here().page() } else { counter(page).final().first() }
    place(top + left, dx: columns.slice(0, one.column).sum(), dy: rows.slice(0, one.row).sum(), block(
      width: columns.at(one.column), height: rows.slice(one.row, count: one.rows).sum(),
      align(center + horizon, lettering(one, number)),
    ))
  }
}

#let frame(title-block) = {
  place(top + left, dx: 20mm, dy: 5mm, rect(width: 185mm, height: 287mm, stroke: thick))
  place(bottom + left, dx: 8mm, dy: -5mm, form(note.filing_margin, upright: true))
  place(bottom + left, dx: 20mm, dy: -5mm, block(form(title-block)))
}
#let running-foot = text(9pt, fill: quiet, grid(
  columns: (1fr, 20mm),
  block(height: 1.1em, clip: true, inset: (top: 0.15em), note.title),
  align(right, pad(top: 0.15em, context counter(page).display("1 / 1", both: true))),
))

#set document(title: note.title)
#set page(paper: "a4")
#set page(margin: (left: 25mm, right: 10mm, top: 15mm, bottom: 29mm)) if note.eskd
#set page(margin: (left: 20mm, right: 15mm, y: 20mm), footer: running-foot) if not note.eskd
// No ligatures, so that text which is searched for or copied is the text that was sent.
#set text(size: if note.eskd { 12pt } else { 11pt }, lang: note.lang, ligatures: false, font: (
  (name: "New Computer Modern Math", covers: regex("[≤≥≠<>]")), "Libertinus Serif",
))
#set par(leading: 0.55em, spacing: if note.eskd { 0.8em } else { 0.95em })
#show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"), size: 0.96em)
#show heading: it => block(above: 1.5em, below: 0.9em, sticky: true, inset: (left: indent),
  text(size: (14pt, 13pt).at(it.level - 1, default: 12pt), it.body))

// Blocks

#let maths(markup) = eval(markup, mode: "math")
#let spans(spans) = for span in spans { if type(span) == str { span } else { maths(span.first()) } }
#let indented(body) = par(first-line-indent: (amount: indent, all: true), body)
#let boxed(body, ..style) = block(width: 100%, inset: 2.5mm, above: 1em, below: 1em, ..style, body)

#let paragraph(it) = {
  let body = spans(it.text)
  if it.role == "lead" { block(sticky: true, above: 1.05em, indented(body)) }
  else if it.role == "failed" {
    boxed(stroke: 1.5pt + fail, fill: fail-tint, breakable: false, text(fill: fail, strong(body)))
  }
  else if it.role == "warning" { boxed(stroke: (left: 2.5pt + quiet), fill: luma(244), body) }
  else if it.role == "marked" { indented(text(weight: 600, body)) }
  else if it.role == "met" { indented(text(fill: pass, emph(body))) }
  else if it.role == "note" { block(above: 1.2em, text(0.88em, fill: quiet, body)) }
  else { indented(body) }
}

// The lines were broken on an estimate. One that is still too wide is scaled, not cut.
#let formula-room = 160mm
#let formula-line((markup, long)) = {
  let line = box(math.equation(block: true, maths(markup).body))
  if not long { return line }
  context {
    let excess = measure(line).width / formula-room
    if excess > 1 { scale(100% / excess, reflow: true, line) } else { line }
  }
}
#let equation(it) = block(breakable: false, sticky: it.continues, above: 0.9em, below: 0.9em, grid(
  columns: (formula-room, 1fr),
  align: (center + horizon, right + horizon),
  stack(spacing: 0.75em, ..it.lines.map(formula-line)),
  it.number,
))

#let legend(it) = block(sticky: it.continues, grid(
  columns: (auto, 1fr), column-gutter: 0.5em,
  it.word, it.entries.map(spans).join(linebreak()),
))

#let verdict(it) = boxed(
  stroke: if it.passed { 0.8pt + pass } else { 2pt + fail },
  fill: if not it.passed { fail-tint },
  {
    block(sticky: true, text(1.1em, fill: if it.passed { pass } else { fail }, strong(it.text)))
    for detail in it.details { par(detail) }
  },
)

#let bar(it, ink) = grid(
  columns: (1fr, 13mm), align: (horizon, right),
  block(width: 100%, height: 2.2mm, fill: luma(218),
    align(left, block(width: it.share * 100%, height: 100%, fill: ink))),
  it.text,
)

#let table-row(role, cells, it) = {
  if role == "group" and it.form {
    let named = table.cell(align: center + horizon, underline(spans(cells.first())))
    return (table.header(level: 2, repeat: false, [], [], [], [], named, [], []),)
  }
  if role == "group" {
    let title = table.cell(colspan: it.columns.len(), align: left, fill: luma(240),
      strong(spans(cells.first())))
    return (table.header(level: 2, repeat: false, title),)
  }
  let failed = role == "failed"
  cells.map(cell => {
    let body = if type(cell) == array { spans(cell) } else { bar(cell, if failed { fail } else { bar-ink }) }
    if failed { table.cell(fill: fail-tint, text(fill: fail, weight: 700, body)) }
    else if role == "marked" { text(weight: 600, body) }
    else { body }
  })
}

#let tabulated(it) = {
  let heads = it.columns.map(column => {
    let head = spans(column.head)
    table.cell(
      align: if note.eskd { center + horizon } else { aligned.at(column.align) + bottom },
      stroke: (bottom: 0.9pt, top: if note.eskd { 0.9pt }),
      if it.form { block(height: 10.5mm, if column.upright { rotate(-90deg, reflow: true, box(width: 15mm, head)) } else { head }) }
      else if note.eskd { head } else { strong(head) },
    )
  })
  block(sticky: true, above: 1.3em, below: 0.6em, it.caption)
  set text(10pt)
  set par(leading: 0.45em)
  set table.cell(breakable: false)
  block(above: 0pt, below: 1.4em, inset: (x: if it.form { -5mm } else { 0mm }), table(
    columns: millimetres(it.widths_mm),
    align: it.columns.map(column => aligned.at(column.align) + horizon),
    inset: if it.form { (x: 0.8mm, y: 2.8mm) } else { (x: 1.3mm, y: 1.6mm) },
    stroke: if note.eskd { 0.5pt } else { (x: none, y: 0.4pt + luma(190)) },
    table.header(..heads),
    ..it.rows.map(((role, cells)) => table-row(role, cells, it)).flatten(),
  ))
}

#let picture(it) = block(width: 100%, breakable: false, above: 1.4em, below: 1.4em, {
  set align(center)
  image(bytes(it.svg), format: "svg", width: it.width_mm * 1mm)
  it.caption
})

#let setters = (
  Heading: it => heading(level: it.level, [#it.number#h(0.6em)#it.text]),
  Paragraph: paragraph, Equation: equation, Legend: legend,
  Verdict: verdict, Table: tabulated, Picture: picture,
)

// The note

#set page(background: context frame(
  if here().page() == 1 { note.first_sheet } else { note.next_sheets }
)) if note.eskd
// Form 2 is 25 mm taller than the form 2a for which the margin leaves room.
#if note.eskd { place(bottom, float: true, clearance: 0mm, block(height: 25mm)) }
#align(if note.eskd { center } else { left }, {
  block(text(19pt, strong(note.shown_title)))
  block(above: 1.1em, below: 1.4em, text(13pt, fill: quiet, note.kind))
})
#text(10pt, grid(
  columns: (auto, 1fr), column-gutter: 1.2em, row-gutter: 0.6em,
  ..note.particulars.map(((label, value)) => (text(fill: quiet, label), value)).flatten(),
))
#verdict(note.verdict)
#align(if note.eskd { center } else { left }, block(above: 1.4em, below: 1em, text(14pt, strong(note.contents_title))))
#outline(title: none, depth: note.contents_depth, indent: 1.2em)
#pagebreak()
#set page(background: frame(note.next_sheets)) if note.eskd

#for (kind, it) in note.blocks { setters.at(kind)(it) }
