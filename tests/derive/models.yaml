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
  restless:
    equations:
      x': 1 + x^2
claims:
  - id: harvest-jacobian
    model: harvest
    holds: J[1, 1] <= r
