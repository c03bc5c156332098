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
  if title-block != none { place(bottom + left, dx: 20mm, dy: -5mm, block(form(title-block))) }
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
#set par(leading: 0.5em, spacing: if note.eskd { 0.65em } else { 0.9em })
#show math.equation: set text(font: ("New Computer Modern Math", "Libertinus Serif"), size: 0.96em)
#show regex("об/(мин|хв)"): box
#show heading: it => block(above: 1.25em, below: 0.75em, sticky: true, inset: (left: indent),
  text(size: (14pt, 13pt).at(it.level - 1, default: 12pt), it.body))

// Blocks

#let maths(markup) = eval(markup, mode: "math")
#let spans(spans) = for span in spans { if type(span) == str { span } else { maths(span.first()) } }
#let indented(body) = par(first-line-indent: (amount: indent, all: true), body)
#let boxed(body, ..style) = block(width: 100%, inset: 2mm, above: 0.8em, below: 0.8em, ..style, body)

#let paragraph(it) = {
  let body = spans(it.text)
  if it.role == "lead" { block(sticky: true, above: 0.75em, indented(body)) }
  else if it.role == "failed" {
    boxed(stroke: 1.5pt + fail, fill: fail-tint, breakable: false, text(fill: fail, strong(body)))
  }
  else if it.role == "warning" { boxed(stroke: (left: 2.5pt + quiet), fill: luma(244), body) }
  else if it.role == "note" { text(0.88em, fill: quiet, indented(body)) }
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
#let equation(it) = block(breakable: false, sticky: it.continues, above: 0.65em, below: 0.65em, grid(
  columns: (formula-room, 1fr),
  align: (center + horizon, right + horizon),
  stack(spacing: 0.6em, ..it.lines.map(formula-line)),
  it.number,
))

#let legend(it) = block(sticky: it.continues, grid(
  columns: (auto, 1fr), column-gutter: 0.5em,
  ..(it.word, it.entries.map(spans).join(linebreak())).map(text.with(0.92em)),
))

#let verdict(it) = boxed(
  stroke: if not it.passed { 2pt + fail } else if it.whole { 0.8pt + pass } else { (thickness: 1.5pt, dash: "dashed") },
  fill: if not it.passed { fail-tint },
  {
    let ink = if not it.passed { fail } else if it.whole { pass } else { black }
    block(sticky: it.details.len() > 0, text(1.05em, fill: ink, strong(it.text)))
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
  if role in ("title", "note") {
    let body = spans(cells.first())
    return (table.cell(colspan: it.columns.len(), align: left, if role == "title" { strong(body) } else { body }),)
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
  if it.caption != "" { block(sticky: true, above: 0.9em, below: 0.5em, it.caption) }
  set text(10pt)
  set par(leading: 0.4em)
  set table.cell(breakable: false)
  block(above: 0pt, below: 1.2em, inset: (x: if it.form { -5mm } else { 0mm }), table(
    columns: millimetres(it.widths_mm),
    align: it.columns.map(column => aligned.at(column.align) + horizon),
    inset: if it.form { (x: 0.8mm, y: 2.8mm) } else { (x: 1.2mm, y: if it.to_sign { 3mm } else { 1.25mm }) },
    stroke: if note.eskd { 0.5pt } else { (x: none, y: 0.4pt + luma(190)) },
    table.header(..heads),
    ..it.rows.map(((role, cells)) => table-row(role, cells, it)).flatten(),
  ))
}

#let picture(it) = block(width: 100%, breakable: false, above: 1em, below: 1.1em, {
  set align(center)
  image(bytes(it.svg), format: "svg", width: it.width_mm * 1mm)
  it.caption
})

#let titled(it) = {
  if it.new_sheet { pagebreak(weak: true) }
  if it.appendix {
    show heading: _ => block(width: 100%, below: 1em, sticky: true,
      align(center, text(14pt, strong[#it.number#linebreak()#it.text])))
    heading[#it.number#h(0.6em)#it.text]
  } else { heading(level: it.level, [#it.number#h(0.6em)#it.text]) }
}

#let setters = (
  Heading: titled, Paragraph: paragraph, Equation: equation, Legend: legend,
  Verdict: verdict, Table: tabulated, Picture: picture,
)

// The document

#let front = note.front
#let name = align(if note.eskd { center } else { left }, {
  block(text(19pt, strong(note.shown_title)))
  block(above: 1.1em, below: 1.4em, text(14pt, fill: quiet, note.kind))
  if note.designation != "" { block(below: 1.4em, text(14pt, note.designation)) }
})
#let particulars() = text(10pt, grid(
  columns: (auto, 1fr), column-gutter: 1.2em, row-gutter: 0.6em,
  ..front.particulars.map(((label, value)) => (text(fill: quiet, label), value)).flatten(),
))

#if front != none and note.eskd {
  let sheet = {
    align(center, text(14pt, note.organisation))
    v(2fr)
    name
    v(2fr)
    tabulated(front.signatures)
    v(1fr)
    particulars()
  }
  // The longest texts that the fields take are set smaller, so that it stays one sheet.
  page(background: frame(none), margin: (bottom: 12mm), context {
    let excess = measure(sheet, width: 175mm).height / 255mm
    if excess > 1 { align(center, scale(100% / excess, reflow: true, block(width: 175mm, align(left, sheet)))) } else { sheet }
  })
} else if not note.eskd {
  if note.organisation != "" { block(text(13pt, fill: quiet, note.organisation)) }
  name
  if front != none {
    block(below: 1.4em, particulars())
    tabulated(front.signatures)
  }
}

#let first-framed = if front == none { 1 } else { 2 }
#set page(background: context frame(
  if here().page() == first-framed { note.first_sheet } else { note.next_sheets }
)) if note.eskd
// A specification's form starts at the frame and ends at the title block.
#set page(margin: (left: 25mm, right: 10mm, top: 5mm, bottom: 22mm)) if note.eskd and front == none
// Form 2 is 25 mm taller than the form 2a for which the margin leaves room.
#if note.eskd { place(bottom, float: true, clearance: 0mm, block(height: 25mm)) }
#if front != none {
  verdict(front.verdict)
  align(if note.eskd { center } else { left }, block(above: 1.2em, below: 1em, text(14pt, strong(front.contents_title))))
  outline(title: none, depth: front.contents_depth, indent: 1.2em)
  pagebreak()
}
#set page(background: frame(note.next_sheets)) if note.eskd and front != none

#for (kind, it) in note.blocks { setters.at(kind)(it) }
