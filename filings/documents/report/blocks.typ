// The look of the report. All of its text arrives as JSON strings, which typst never evaluates.

#let grey = luma(70)
#let table-size = 9pt
#let gutter = 0.45em
#let text-width = (portrait: 6.8in, landscape: 9.3in)

#let house-style(body) = {
  set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, lang: "en", hyphenate: false)
  set par(leading: 0.6em, spacing: 1.1em)
  set page(paper: "us-letter", margin: (x: 0.85in, top: 0.95in, bottom: 0.9in))
  show heading: set block(above: 1.5em, below: 0.75em)
  show heading.where(level: 1): set text(17pt)
  show heading.where(level: 2): set text(13pt)
  show heading.where(level: 3): set text(11pt)
  body
}

#let caption(item) = align(left, {
  set par(spacing: 0.55em, leading: 0.45em)
  par(text(10.5pt, weight: "bold", item.title))
  if item.scope != "" { par(text(8.5pt, weight: "regular", style: "italic", item.scope)) }
})

#let note(item) = if item.note != "" {
  block(above: 0.7em, par(leading: 0.45em, text(8.5pt, item.note)))
}

// An entry in the contents, for a title that is printed some other way.
#let list-in-contents(title, level) = {
  show heading: none
  heading(level: level, title)
}

#let widest(texts) = calc.max(
  0pt,
  ..texts.map(one => measure(text(table-size, weight: "bold", one)).width),
)

// Text columns wrap first, down to a readable width. If that is not enough the type shrinks, so
// that no table is ever wider than the page.
#let fitted(columns, available) = {
  let padding = 2.8 * gutter.em * table-size
  let natural = columns.map(column => widest(column.longest) + padding)
  let narrowest = columns
    .zip(natural)
    .map(((column, width)) => calc.max(
      widest(column.unbreakable) + padding,
      if column.numeric { 0pt } else { calc.min(width, 13 * table-size) },
    ))
  let (wanted, needed) = (natural.sum(), narrowest.sum())
  if wanted <= available {
    return (1, natural.map(width => width + (available - wanted) / columns.len()))
  }
  if needed >= available {
    return (available / needed, narrowest.map(width => width * (available / needed)))
  }
  let slack = (available - needed) / (wanted - needed)
  (1, narrowest.zip(natural).map(((low, high)) => low + (high - low) * slack))
}

#let cells-of(row, columns) = {
  if row.is_label {
    let name = if row.style == "heading" { strong(row.cells.at(0)) } else { emph(row.cells.at(0)) }
    // As a subheading it stays with the next row, and is repeated on the next page.
    let level = if row.style == "heading" { 2 } else { 3 }
    let cell = table.cell(colspan: columns.len(), align: left, inset: (top: 0.7em), name)
    return (table.header(level: level, repeat: level == 2, cell),)
  }
  let cells = row
    .cells
    .zip(columns)
    .map(((cell, column)) => {
      // Digits line up whether or not the amount is in brackets.
      if column.bracketed and not cell.ends-with(")") { [#cell#h(0.3em)] } else { cell }
    })
  if row.style in ("total", "subtotal") {
    (table.hline(stroke: if row.style == "total" { 0.6pt } else { 0.3pt }), ..cells.map(strong))
  } else if row.style == "muted" {
    cells.map(cell => text(fill: grey, style: "italic", cell))
  } else { cells }
}

#let schedule(item, available) = context {
  let columns = item.columns
  let (scale, widths) = fitted(columns, available)
  set text(size: table-size * scale)
  set par(leading: 0.4em)
  set table.cell(breakable: false)
  block(
    above: 1.8em,
    // A short table is kept on one page.
    breakable: item.rows.len() > 7 or item.listed,
    {
      table(
        columns: widths,
        stroke: none,
        inset: (x: gutter, y: 0.3em),
        align: columns.map(column => if column.numeric { right } else { left }),
        table.header(
          table.cell(colspan: columns.len(), inset: (x: 0pt, bottom: 0.7em), caption(item)),
          table.hline(stroke: 0.8pt),
          ..columns.map(column => table.cell(
            align: bottom + if column.numeric { right } else { left },
            inset: (y: 0.45em),
            strong(column.title),
          )),
          table.hline(stroke: 0.4pt),
        ),
        ..item.rows.map(row => cells-of(row, columns)).flatten(),
        table.hline(stroke: 0.8pt),
      )
      note(item)
    },
  )
}

#let facts(item) = block(breakable: false, above: 1.2em, {
  if item.title != "" { caption(item) }
  block(
    stroke: (y: 0.6pt),
    inset: (y: 0.7em),
    above: 0.6em,
    grid(
      columns: (1fr,) * if item.facts.len() in (3, 5, 6, 9) { 3 } else { 4 },
      gutter: 0.9em,
      ..item.facts.map(((name, value)) => {
        set par(leading: 0.45em)
        [#text(8.5pt, name) \ #text(11pt, weight: "bold", value)]
      }),
    ),
  )
  note(item)
})

#let draw(item, available) = {
  if item.at("listed", default: false) { list-in-contents(item.title, 2) }
  if item.kind == "heading" {
    heading(level: item.level, item.text)
  } else if item.kind == "paragraph" {
    let lead = if item.lead != "" { strong(item.lead) + " " }
    par(justify: true, lead + item.lines.map(text).join(linebreak()))
  } else if item.kind == "bullets" {
    list(spacing: 0.7em, ..item.items)
  } else if item.kind == "facts" {
    facts(item)
  } else if item.kind == "table" {
    schedule(item, available)
  } else {
    block(breakable: false, above: 1.6em, {
      caption(item)
      if item.kind == "chart" {
        block(above: 0.6em, image(bytes(item.svg), format: "svg", width: 6.8in, alt: item.title))
      } else { par(item.text) }
      note(item)
    })
  }
}
