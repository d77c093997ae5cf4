needed:
  generic_points.generic_point:
    condition: {map: 'x: -(1 + a)*x + x^2 - (1/2)*x^3', symbols: {'a, b': real}, kind: bifurcation, type: flip, vary: a, critical: '0', at: (0), expect: proved}
  generic_points.wrong_spectrum:
    wrong eigenvalues: {map: 'x: x^2 + a; y: (1/2)*y', symbols: {'a, b': real}, kind: bifurcation, type: fold, vary: a, critical: 1/4, at: '(1/2, 0)', expect: proved}
