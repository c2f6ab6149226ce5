// The whole report: cover, contents, heads and feet, and the accounts' ready pages.
#import "blocks.typ": *
#let report = json(bytes(sys.inputs.data))

#set document(title: report.title, author: report.utility, date: datetime(..report.date))
#show: house-style
#set page(
  footer: context {
    set text(size: 8pt)
    report.version_status
    h(1fr)
    [Page #counter(page).display() of #counter(page).final().first()]
  },
)
#let watermark = if report.is_draft {
  place(center + horizon, rotate(-35deg, text(130pt, fill: luma(232), weight: "bold")[DRAFT]))
}
#set page(background: watermark)
#show outline.entry.where(level: 1): set block(above: 0.9em)
#show outline.entry.where(level: 1): strong

#align(center, {
  v(1.7in)
  par(text(20pt, report.utility))
  line(length: 45%, stroke: 0.6pt)
  v(0.25in)
  par(text(27pt, weight: "bold", report.title))
  par(text(13pt, report.subtitle))
  v(1fr)
  for line in report.cover { par(line) }
  v(0.7in)
})

#let running-head(subject) = {
  set text(size: 8.5pt)
  let single-line(body) = box(height: 1.1em, clip: true, inset: (top: 0.2em), width: 100%, body)
  grid(
    columns: (1fr, 1fr),
    column-gutter: 1em,
    align: (left, right),
    single-line(report.utility + ": " + report.title), single-line(subject),
    grid.hline(stroke: 0.3pt),
    inset: (bottom: 0.3em),
  )
}

#page(header: running-head("Contents"), outline(depth: 2, indent: 1.2em))

#for part in report.sections {
  set page(flipped: part.landscape, header: running-head(part.head))
  pagebreak(weak: true)
  if "file" in part {
    for number in range(1, part.pages + 1) {
      page(background: watermark + image(part.file, page: number, width: 100%), if number == 1 {
        for item in part.blocks { list-in-contents(item.text, item.level) }
      })
    }
  } else {
    let available = if part.landscape { text-width.landscape } else { text-width.portrait }
    for item in part.blocks { draw(item, available) }
  }
}
