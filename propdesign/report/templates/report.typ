#let report = json(bytes(sys.inputs.document))
#let navy = rgb("#0b3c5d")
#let grey = rgb("#4b5563")

#set document(title: report.title, date: none)
#set text(font: "DejaVu Sans", size: 8.6pt, lang: "en", hyphenate: false)
#set par(spacing: 0.9em, leading: 0.55em)
#set page(paper: "a4", margin: (x: 18mm, top: 16mm, bottom: 18mm), footer: context text(size: 7.5pt, fill: grey, grid(
  columns: (1fr, auto), gutter: 2em,
  report.title.clusters().slice(0, calc.min(90, report.title.clusters().len())).join(),
  counter(page).display("1 / 1", both: true),
)))
#show figure: set block(spacing: 1.3em)
#set heading(numbering: "1")
#show heading: set text(fill: navy, size: 11.5pt)
#show heading: set block(above: 1.5em, below: 0.8em)
#show figure.caption: caption => align(left, text(size: 7.8pt, fill: grey, caption))
#set figure.caption(separator: ". ")
#show figure.where(kind: table): set figure.caption(position: top)

#let cell(value) = if type(value) == str { value } else {
  let colour = if not value.passes { rgb("#a33a00") } else if value.enforced { rgb("#00664b") } else { black }
  text(fill: colour, weight: if value.enforced { "bold" } else { "regular" }, value.text)
}

// A table too wide for the page is cut into several, each with its first column.
#let tabulate(part) = {
  let count = part.header.len()
  let groups = if count <= 8 { (range(count),) } else { range(1, count).chunks(6).map(group => (0,) + group) }
  let longest(column) = calc.max(0, ..part.rows.map(row => if type(row.at(column)) == str { row.at(column).len() } else { 0 }))
  let pieces = groups.map(group => table(
    columns: group.map(column => if longest(column) > 45 and column in part.text_columns { calc.min(longest(column), 110) * 1fr } else { auto }),
    align: (x, y) => (if group.at(x) in part.text_columns { left } else { right }) + (if y == 0 { bottom } else { top }),
    stroke: (x, y) => (bottom: if y == 0 { 0.8pt + gray } else { 0.3pt + silver }),
    inset: (x: 4pt, y: 3pt),
    table.header(..group.map(column => strong(part.header.at(column)))),
    ..part.rows.map(row => group.map(column => table.cell(breakable: false, cell(row.at(column))))).flatten(),
  ))
  show figure: set block(breakable: part.rows.len() > 24 or groups.len() > 1)
  show figure.caption: set block(sticky: true)
  figure(align(left, block(width: 100%, text(size: 7.6pt, pieces.join()))), kind: table, caption: part.caption + ".")
}

#let tones = (passes: rgb("#00664b"), marginal: rgb("#8a5a00"), fails: rgb("#a33a00"), advisory: grey)
#let fills = (passes: rgb("#009e73"), marginal: rgb("#e69f00"), fails: rgb("#d55e00"), advisory: rgb("#9ca3af"))
#let small(words) = text(size: 7.5pt, fill: grey, words)
#let subheading(words) = block(sticky: true, above: 1.1em, below: 0.7em, strong(words))

#let banner(part) = block(fill: fills.at(part.tone).lighten(92%), stroke: (left: 3pt + fills.at(part.tone)), inset: 8pt, width: 100%, {
  show regex("[\\d.,]+ (%|(m|mm|in|R|kn|rpm)\\b)"): box  // no line ends between a number and its unit
  block(below: 0.7em, text(size: 7.5pt, fill: tones.at(part.tone), tracking: 0.05em, strong(upper(part.word))))
  block(text(size: 11pt, strong(part.sentence)))
  if part.rest != "" { block(part.rest) }
})

#let portrait(part) = block(breakable: false, grid(
  columns: (54mm, 1fr), column-gutter: 7mm, align: horizon,
  image(bytes(part.picture.png), format: "png", width: 100%, alt: part.picture.caption),
  {
    block(below: 1.1em, strong(part.title))
    grid(columns: (1.1fr, 1fr, 1fr), row-gutter: 11pt, column-gutter: 2mm, align: top, ..part.figures.map(((label, value)) => {
      stack(spacing: 4pt, small(label), text(size: 12pt, fill: navy, strong(value)))
    }))
    block(above: 1.2em, small(part.picture.caption))
  },
))

#let bars(part) = block(breakable: false, {
  subheading(part.heading)
  grid(columns: (auto, 1fr, auto, auto), column-gutter: 8pt, row-gutter: 3.5pt, align: (left + horizon, left, right + horizon, left + horizon), ..part.rows.map(bar => (
    bar.label,
    block(width: 100%, height: 8pt, fill: luma(243), {
      place(dx: 50% + calc.min(bar.reach, 0) * 50%, rect(width: calc.abs(bar.reach) * 50%, height: 8pt, fill: fills.at(bar.tone)))
      place(dx: 50%, dy: -1.75pt, line(angle: 90deg, length: 11.5pt, stroke: 0.7pt))
    }),
    text(fill: tones.at(bar.tone), strong(bar.margin)),
    text(fill: tones.at(bar.tone), bar.verdict),
  )).flatten())
  block(above: 0.7em, small(part.caption))
})

#let show-part(part) = if part.kind == "Paragraph" and part.lead {
  block(fill: rgb("#eef6fb"), stroke: (left: 3pt + rgb("#0072b2")), inset: 8pt, width: 100%, strong(part.text))
} else if part.kind == "Banner" {
  banner(part)
} else if part.kind == "Portrait" {
  portrait(part)
} else if part.kind == "Bars" {
  bars(part)
} else if part.kind == "Paragraph" {
  par(part.text)
} else if part.kind == "Bullets" {
  if part.heading != "" { subheading(part.heading) }
  if part.ranked { enum(..part.items) } else { list(..part.items) }
} else if part.kind == "Table" {
  tabulate(part)
} else if part.kind in ("Figure", "FrontChart") {
  figure(image(bytes(part.svg), format: "svg", width: 90%), caption: part.caption)
} else if part.kind == "Listing" {
  block(breakable: false, par(part.caption + ":") + block(fill: luma(243), inset: 7pt, width: 100%, raw(part.text, block: true)))
}

#block(stroke: (bottom: 2pt + navy), inset: (bottom: 7pt), width: 100%)[
  #text(size: if report.title.len() > 50 { 12pt } else { 17pt }, fill: navy, strong(report.title))
  #v(7pt, weak: true)
  #text(fill: grey, report.subtitle)
]

#let marker(name) = block(height: 0pt, spacing: 0pt)[#metadata(none)#name]
#let leave-the-first-page(name) = {
  marker(name)
  context if locate(name).page() == 1 { pagebreak(weak: true) }
}

// The front takes what room the first page has left, so long as it stays legible.
#for part in report.first_page {
  if part.kind == "FrontChart" {
    marker(<above-the-front>)
    context {
      let room = page.height - page.margin.bottom - locate(<above-the-front>).position().y - 24mm
      let drawn = image.with(bytes(part.svg), format: "svg")
      let whole = measure(drawn(width: 174mm)).height
      figure(drawn(height: if room < 0.6 * whole { whole } else { calc.min(room, whole) }), caption: part.caption)
    }
  } else {
    show-part(part)
  }
}

#for (number, section) in report.sections.enumerate() {
  if number == 0 and report.first_page.any(part => part.kind == "FrontChart") { leave-the-first-page(<below-the-front>) }
  heading(section.title)
  section.blocks.map(show-part).join()
  if number == 0 {
    leave-the-first-page(<end-of-the-answer>)
    block(breakable: false, above: 2em, outline(title: "Contents"))
  }
}

#counter(heading).update(0)
#set heading(numbering: (..numbers) => "Appendix " + numbering("A", ..numbers) + ".")
#for section in report.appendices {
  heading(section.title)
  section.blocks.map(show-part).join()
}
