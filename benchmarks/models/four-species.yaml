title: A food chain of four species with saturating responses
symbols:
  r, K, a1, a2, a3, b1, b2, b3, c1, c2, c3, d1, d2, d3, q, E: positive
models:
  chain:
    equations:
      x': r*x*(1 - x/K) - a1*x*y/(b1 + x)
      y': c1*a1*x*y/(b1 + x) - a2*y*z/(b2 + y) - d1*y
      z': c2*a2*y*z/(b2 + y) - a3*z*w/(b3 + z) - d2*z
      w': c3*a3*z*w/(b3 + z) - d3*w - q*E*w
    domain: x >= 0 and y >= 0 and z >= 0 and w >= 0
