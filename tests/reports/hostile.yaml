title: '<script>document.title="run"</script> \input{/nowhere} 100% & $x$ | #1'
source: "[link](javascript:alert(1)) ![i](x) `tick` *star* ~~ ^^5cinput 中文 \e[31m \u202e ñ α≤β"
symbols:
  a, ñ, print, sp, lambda: positive
models:
  '</a><img src=x>\def]':
    equations:
      x': -a*x
claims:
  - id: '../"""\n`|</code><script>import os'
    where: '# </h3><script>one</script> \end{document}'
    says: '| a | b | <img src=x onerror=alert(1)> \write18{ls} }{'
    note: "- ```\n<b>note</b>"
    reading: '\input{secret} <!-- $$'
    model: '</a><img src=x>\def]'
    holds: abs(ñ) + print*sp < lambda + a
  - id: second
    kind: prose
    where: '[1] *'
    says: 'left | right \\ & <i>'
