title: Harvested prey
source: An invented paper
transcribed: true
symbols:
  r, h: positive
models:
  prey:
    equations:
      x': x*(r - x - y) - h*x
      y': y*(x - 1)
    domain: x >= 0 and y >= 0
claims:
  - id: stray-sign
    where: remark 1
    says: A square expands.
    slip: true
    holds: (r - h)^2 = r^2 + 2*r*h + h^2
  - id: prey-level
    where: eq. (3)
    says: The prey-only level is r + h.
    model: prey
    at: x > 0 and y = 0
    holds: x = r + h
    correction: {holds: x = r - h}
    es: {where: ec. (3), says: El nivel sin depredadores es r + h.}
  - {id: level-a, where: table 1a, kind: value, model: prey, at: x > 0 and y = 0, of: x, with: {r: 3, h: 1/3},
     printed: "3.33", follows_from: prey-level, correction: {printed: "2.67"}}
  - {id: level-b, where: table 1b, kind: value, model: prey, at: x > 0 and y = 0, of: x, with: {r: 3, h: 1},
     printed: "4.00", follows_from: prey-level, correction: {printed: "2.00"}}
  - {id: level-c, where: table 1c, kind: value, model: prey, at: x > 0 and y = 0, of: x, with: {r: 3, h: 2},
     printed: "5.00", follows_from: level-b, correction: {printed: "1.00"}}
  - id: level-grows
    where: lemma 1
    says: The prey-only level grows with r.
    conclusion: true
    uses: [prey-level]
    holds: diff(r - h, r) > 0
  - id: always-positive
    where: theorem 1
    says: Net growth is always positive.
    reading: Always means for all rates.
    conclusion: true
    holds: r - h > 0
    correction: {also_assume: r > h}
  - id: origin-repels
    where: theorem 2
    says: The origin is an unstable node.
    conclusion: true
    kind: stability
    model: prey
    assume: r > h
    at: (0, 0)
    type: unstable node
    correction: {type: saddle}
  - id: long-jacobian
    where: eq. (5)
    kind: jacobian
    model: prey
    matrix:
      - [r - 2*x - y - h + 0*(r + h + x + y + r*h + r*x + r*y + h*x + h*y + x*y + r*h*x + r*h*y + r*x*y + h*x*y + r^2*h^2 + x^2*y^2 + r^3*x^3 + h^3*y^3), x]
      - [y, x - 1]
    correction: {matrix: [[r - 2*x - y - h, -x], [y, x - 1]]}
  - id: impossible-case
    where: case 3
    assume: r + h < 0
    holds: r > 1
  - id: cancels
    where: eq. (7)
    holds: (r - h)/(r - h) = 1
  - id: outlook
    where: section 6
    says: Harvesting is good for the economy.
    kind: prose
    conclusion: true
    uses: [impossible-case]
