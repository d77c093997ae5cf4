symbols:
  a, b, c, d, h, r, K, beta, gamma, mu, Lambda, tau: positive
models:
  sir:
    define: {R0: beta*Lambda/(mu*(gamma + mu))}
    equations:
      S': Lambda - beta*S*I - mu*S
      I': beta*S*I - (gamma + mu)*I
      R': gamma*I - mu*R
    domain: S >= 0 and I >= 0 and R >= 0
  holling:
    equations:
      N': r*N*(1 - N/K) - a*N*P/(h + N)
      P': c*a*N*P/(h + N) - d*P
    domain: N >= 0 and P >= 0
  harvest:
    equations:
      x': r*x*(1 - x/K) - h
    domain: x >= 0
  lagged:
    map: {x: r*x*(1 - y), y: x}
  doubling:
    map: {x: x*exp(r*(1 - x/K))}
    domain: x >= 0
  ricker:
    equations:
      x': b*x*exp(-a*x) - x/tau
    domain: x >= 0
  epidemic:
    equations:
      S': -beta*S*I
      I': beta*S*I - gamma*I
    domain: S >= 0 and I >= 0
  kinked:
    equations:
      x': a - abs(x)
  predation:
    equations:
      x': x*(1 - x/K) - (1 - exp(-x))*y
      y': y*(c*(1 - exp(-x)) - d)
    domain: x >= 0 and y >= 0
  vector:  # its Hurwitz determinants are too large to multiply out
    equations:
      S': Lambda - beta*S*V - mu*S
      E': beta*S*V - (a + mu)*E
      I': a*E - (gamma + mu)*I
      U': r - c*U*I - d*U
      W': c*U*I - (b + d)*W
      V': b*W - d*V
    domain: S >= 0 and E >= 0 and I >= 0 and U >= 0 and W >= 0 and V >= 0
  stages:  # seven variables, so argued from its structure
    equations:
      S': Lambda - S*(beta*I1 + b*I2) - mu*S
      E1': S*(beta*I1 + b*I2) - (a + mu)*E1
      E2': a*E1 - (c + mu)*E2
      I1': c*E2 - (d + mu)*I1
      I2': d*I1 - (gamma + mu)*I2
      Q': gamma*I2 - (r + mu)*Q
      R': r*Q - mu*R
    domain: S >= 0 and E1 >= 0 and E2 >= 0 and I1 >= 0 and I2 >= 0 and Q >= 0 and R >= 0
  restless:
    equations:
      x': 1 + x^2
  uptake:
    functions:
      g(s): {domain: s >= 0, assume: [g(K) = 0, g'(s) < 0]}
    equations:
      x': x*g(x)
    domain: x >= 0
  takens:
    equations:
      x': x*(1 - x) - x*y - h
      y': r*y*(1 - y/x)
    domain: x > 0 and y > 0
claims:
  - id: harvest-jacobian
    model: harvest
    holds: J[1, 1] <= r
