# key: [English, Spanish]. `{name}` is a slot; `key 1` is the singular of `key`.

# The report
errata: [Errata, Fe de erratas]
title: ["Errata: {title}", "Fe de erratas: {title}"]
summary: [Summary, Resumen]
found:
  - We found {n} points that appear to need correction.
  - Hemos encontrado {n} puntos que parecen requerir corrección.
found 1:
  - We found one point that appears to need correction.
  - Hemos encontrado un punto que parece requerir corrección.
found none:
  - We found no error among the statements that could be decided.
  - No hemos encontrado ningún error entre las afirmaciones que se pudieron decidir.
found inherited:
  - A further {n} statements inherit an error, and each is listed under its cause.
  - Otras {n} afirmaciones heredan un error, y cada una figura bajo su causa.
found inherited 1:
  - One further statement inherits an error, and is listed under its cause.
  - Otra afirmación hereda un error y figura bajo su causa.
found grave: ["Of these, {n} change a conclusion.", "De ellos, {n} cambian una conclusión."]
found grave 1: [One changes a conclusion., Uno cambia una conclusión.]
results:
  - "Of the {n} main results recorded, we proved {proved}, found {wrong} not valid as stated, and left {other} open."
  - "De los {n} resultados principales registrados, hemos demostrado {proved}, hallado {wrong} sin validez tal
    como se enuncian y dejado {other} sin resolver."
results 1:
  - "One main result was recorded. Proved: {proved}; not valid as stated: {wrong}; left open: {other}."
  - "Se registró un resultado principal. Demostrado: {proved}; sin validez tal como se enuncia: {wrong};
    sin resolver: {other}."
results fall: [Results that do not hold as stated, Resultados sin validez tal como se enuncian]
results open: [Results left open, Resultados sin resolver]
results stand: [Results that stand, Resultados que se mantienen]
causes: ["Root causes, gravest first", "Causas de origen, de mayor a menor gravedad"]
steps towards: ["{n} faulty steps towards: {says}", "{n} pasos defectuosos hacia: {says}"]
several places: [Several places, Varios lugares]
minor points: ["{n} minor points: {places}.", "{n} puntos menores: {places}."]
in the argument for: ["In the argument for:", "En el argumento de:"]
fails at: ["As printed, it fails at", "Tal como está, falla en"]
cured:
  - These {n} statements need no change. Each is false of the equations as printed, and proved for the
    corrected ones.
  - Estas {n} afirmaciones no requieren cambios. Cada una es falsa para las ecuaciones impresas y está
    demostrada para las corregidas.
cured 1:
  - This statement needs no change. It is false of the equations as printed, and proved for the corrected ones.
  - Esta afirmación no requiere cambios. Es falsa para las ecuaciones impresas y está demostrada para las
    corregidas.
share:
  - "Of the {n} statements recorded, {decided} ({percent}%) were decided. Verdicts: {counts}."
  - "Afirmaciones decididas: {decided} de las {n} registradas ({percent} %). Veredictos: {counts}."
share 1:
  - "One statement was recorded. Verdict: {counts}."
  - "Se registró una afirmación. Veredicto: {counts}."
method:
  - The statements were checked with symverify. Each is called proved or refuted only on exact or
    rigorous interval reasoning. Decimals and figures are illustrations.
  - Las afirmaciones se comprobaron con symverify. Solo se dan por demostradas o refutadas tras un
    razonamiento exacto o con aritmética de intervalos rigurosa. Los decimales y las figuras son ilustrativos.
certificates:
  - "Verdicts whose certificate sympy accepted: {accepted} of {n}. Those in which it took a step from Arb or z3: {aided}."
  - "Veredictos cuyo certificado aceptó sympy: {accepted} de {n}. Aquellos en que tomó algún paso de Arb o z3: {aided}."
all transcribed:
  - The formulas come from a transcription of the paper, so any point below may be ours and not the
    authors'. Please check each against the original.
  - Las fórmulas proceden de una transcripción del trabajo, por lo que cualquiera de estos puntos puede
    deberse a nosotros y no a los autores. Rogamos cotejar cada uno con el original.
number: [No., N.º]
where: [Where, Lugar]
paper says: [The paper says, El trabajo afirma]
effect: [Effect, Alcance]
spreads: ["({n} statements inherit it)", "(lo heredan {n} afirmaciones)"]
spreads 1: [(one statement inherits it), (lo hereda una afirmación)]
exact value: [Exact value, Valor exacto]
models: [Notation and models, Notación y modelos]
notation:
  - Unless it says otherwise, a statement is about all admitted parameters and all states in the model's domain.
  - Salvo indicación contraria, cada afirmación se refiere a todos los parámetros admisibles y a todos los
    estados del dominio del modelo.
"notation: prime":
  - A prime is the time derivative of a state variable.
  - La prima indica la derivada temporal de una variable de estado.
"notation: lie":
  - The derivative along solutions is written d/dt, or lie(V) where d or t is a symbol.
  - La derivada a lo largo de las soluciones se escribe d/dt, o lie(V) si d o t es un símbolo.
"notation: jacobian": [J is the Jacobian matrix., J es la matriz jacobiana.]
"notation: charcoeff":
  - a₁(J), a₂(J) and so on are the coefficients of its characteristic polynomial after the leading 1.
  - a₁(J), a₂(J), etc. son los coeficientes de su polinomio característico tras el 1 inicial.
"notation: divergence":
  - div(g) is the divergence of g times the vector field.
  - div(g) es la divergencia del campo vectorial multiplicado por g.
"notation: subs":
  - An expression in square brackets is taken at the values below them.
  - Una expresión entre corchetes se evalúa en los valores indicados como subíndice.
"notation: coeff":
  - coeff(p, x, k) is the coefficient of the k-th power of x in p.
  - coeff(p, x, k) es el coeficiente de la potencia k-ésima de x en p.
"notation: root":
  - root(f, x, a, b) is the only zero of f between a and b.
  - root(f, x, a, b) es el único cero de f entre a y b.
model: ["Model “{name}”", "Modelo «{name}»"]
every claim: [Every claim with its proof, Todas las afirmaciones y sus demostraciones]
all: [all, todas]

"verdict: proved": [proved, demostrada]
"verdict: refuted": [refuted, refutada]
"verdict: ill-posed": [ill-posed, mal planteada]
"verdict: conditional": [conditional, condicional]
"verdict: supported": [supported, con respaldo numérico]
"verdict: undecided": [undecided, sin decidir]
"count: proved": ["{n} proved", "{n} demostradas"]
"count: proved 1": ["{n} proved", "{n} demostrada"]
"count: refuted": ["{n} refuted", "{n} refutadas"]
"count: refuted 1": ["{n} refuted", "{n} refutada"]
"count: ill-posed": ["{n} ill-posed", "{n} mal planteadas"]
"count: ill-posed 1": ["{n} ill-posed", "{n} mal planteada"]
"count: conditional": ["{n} conditional", "{n} condicionales"]
"count: conditional 1": ["{n} conditional", "{n} condicional"]
"count: supported": ["{n} supported only numerically", "{n} con respaldo solo numérico"]
"count: undecided": ["{n} undecided", "{n} sin decidir"]

# The weight of an error
"heading: false result": [Errors that change a conclusion, Errores que cambian una conclusión]
"weight: false result": [Changes a conclusion, Cambia una conclusión]
"about: false result":
  - In each case a result of the paper does not hold as stated.
  - En cada caso, un resultado del trabajo no es válido tal como se enuncia.
"heading: open proof":
  - Errors in the proofs of unconfirmed statements
  - Errores en la demostración de enunciados no confirmados
"weight: open proof": [Step towards an unconfirmed statement, Paso hacia un enunciado no confirmado]
"about: open proof":
  - Each of these steps is used for a statement that has an erratum of its own, or that we could not settle.
  - Cada uno de estos pasos se usa para un enunciado que tiene su propia errata o que no pudimos resolver.
"heading: faulty proof": [Faulty proofs of true results, Demostraciones defectuosas de resultados ciertos]
"weight: faulty proof": [Faulty proof; the result stands, Demostración defectuosa; el resultado se mantiene]
"about: faulty proof":
  - These steps need correction, but the results that use them are true. We proved those independently.
  - Estos pasos requieren corrección, pero los resultados que los usan son ciertos. Los hemos demostrado
    de forma independiente.
"heading: misprint":
  - Misprints and remarks on which no result depends
  - Erratas y observaciones de las que no depende ningún resultado
"weight: misprint": [No result depends on it, No afecta a ningún resultado]
"about: misprint":
  - No proof that we recorded relies on these.
  - Ninguna de las demostraciones registradas se apoya en ellas.
"heading: unweighed": [Errors, Errores]
"weight: unweighed": [Not assessed, Sin evaluar]
"about: unweighed":
  - The claims file does not say which statements are results or what their proofs use, so the effect of
    these errors was not assessed.
  - El archivo de afirmaciones no indica cuáles son resultados ni en qué se apoyan sus demostraciones, por
    lo que no se evaluó el alcance de estos errores.
"heading: condition": [Conditions left unstated, Condiciones no indicadas]
"weight: condition": [True where it is defined, Cierta donde está definida]
"about: condition":
  - These statements are true wherever they are defined, but the stated assumptions allow cases where
    they are not defined.
  - Estas afirmaciones son ciertas allí donde están definidas, pero las hipótesis admiten casos en los
    que no lo están.

# One erratum
states: ["The paper says, in our words: {says}", "El trabajo afirma, en nuestras palabras: {says}"]
as printed: [As printed, Dice]
as read: [As we read it, "Dice, según lo leemos"]
should read: [Should read, Debe decir]
proposed: ["Proposed, not proved", "Propuesta, sin demostrar"]
correction: [Correction, Corrección]
no repair: [We have no proved correction to offer., No podemos ofrecer una corrección demostrada.]
"repair: proved": [This version is proved., Esta versión está demostrada.]
"repair: searched":
  - This version is proved. It was found by an automatic search, and the authors may have meant another.
  - Esta versión está demostrada. Se halló mediante una búsqueda automática, y los autores pudieron
    querer decir otra cosa.
"repair: unproved":
  - We could not prove this version in full; it is offered only for the authors' consideration.
  - No pudimos demostrar por completo esta versión; solo la sometemos a la consideración de los autores.
counterexample: [Counterexample, Contraejemplo]
reason: [Reason, Motivo]
consequences: [Consequences, Consecuencias]
note: [Note, Nota]
caveat: [Caveat, Salvedad]
reading: ["This rests on our reading of the text. {reading}", "Esto depende de nuestra lectura del texto. {reading}"]
slip:
  - This may be a slip of the transcription and not of the paper; please check it against the original.
  - Puede ser un desliz de la transcripción y no del trabajo; rogamos cotejarlo con el original.
transcribed:
  - Taken from a transcription; please check against the original.
  - Tomado de una transcripción; rogamos cotejarlo con el original.
claim id: ["Recorded as {id}.", "Registrada como {id}."]
is a result:
  - This is one of the paper's results, and it does not hold as stated.
  - Es uno de los resultados del trabajo, y no es válido tal como se enuncia.
only a condition: [The condition only needs to be stated., Basta con indicar la condición.]
inherited by: ["The error carries over to {n} other statements.", "El error se propaga a otras {n} afirmaciones."]
inherited by 1: [The error carries over to one other statement., El error se propaga a otra afirmación.]
inherited by values:
  - The error carries over to the {values} printed values in the table below.
  - El error se propaga a los {values} valores impresos de la tabla siguiente.
inherited by values and:
  - "The error carries over to the {values} printed values in the table below, and to:"
  - "El error se propaga a los {values} valores impresos de la tabla siguiente, y a:"
wrong numbers:
  - These printed values inherit the error. Each corrected value is proved.
  - Estos valores impresos heredan el error. Cada valor corregido está demostrado.
used by: ["The printed proofs of these statements rely on it:", "En ello se apoyan las demostraciones impresas de:"]
used by 1: ["The printed proof of this statement relies on it:", "En ello se apoya la demostración impresa de:"]
also used by:
  - "The printed proofs of these statements rely on it too:"
  - "En ello se apoyan también las demostraciones impresas de:"
also used by 1:
  - "The printed proof of this statement relies on it too:"
  - "En ello se apoya también la demostración impresa de:"
see the correction: ["(See {number} for a version that is proved.)", "(Véase en {number} una versión demostrada.)"]
used by none: [No recorded result depends on it., Ningún resultado registrado depende de ello.]
still true: [(True nonetheless; proved independently.), (Aun así es cierto; demostrado de forma independiente.)]
still open: [(Neither proved nor refuted here.), (Aquí no se demuestra ni se refuta.)]
see erratum: ["(See {number}.)", "(Véase {number}.)"]

# What was not checked
not checked: [What was not checked, Lo que no se comprobó]
scope:
  - Only the statements recorded in {file} were checked. This report says nothing about the rest of the
    paper, its data or its modelling choices.
  - Solo se comprobaron las afirmaciones registradas en {file}. Este informe no se pronuncia sobre el resto
    del trabajo, sus datos ni sus decisiones de modelización.
not selected: ["Recorded but left out of this run: {n}.", "Registradas pero excluidas de esta ejecución: {n}."]
unsettled:
  - These {n} statements were not decided. That is no evidence against them.
  - Estas {n} afirmaciones no se decidieron, lo cual no es indicio de que sean falsas.
unsettled 1:
  - This statement was not decided. That is no evidence against it.
  - Esta afirmación no se decidió, lo cual no es indicio de que sea falsa.
status: [Status, Estado]
"open: prose": [Not formalised., Sin formalizar.]
"open: unconfirmed": [A draft that is not yet confirmed., Borrador aún sin confirmar.]
"open: supported": [Numerical evidence agrees; no proof., La evidencia numérica concuerda; sin demostración.]
"open: undecided": [Neither proved nor refuted., Ni demostrada ni refutada.]
"open: error": [The checker failed on it., El verificador falló al comprobarla.]

# Evidence
claim: [Claim, Afirmación]
proof: [Proof, Demostración]
proposition: [Proposition, Proposición]
false statement: [A statement that does not hold, Un enunciado que no se cumple]
consider: [Consider the system, Considérese el sistema]
consider named: ["Consider the system “{name}”,", "Considérese el sistema «{name}»,"]
machine steps: [Every step that was checked, Todos los pasos comprobados]
sources: ["Sources: {works}.", "Fuentes: {works}."]
checked: [How it was checked, Comprobación]
take: ["Take {point}.", "Tómese {point}."]
never true:
  - It is proved false for every admitted value of the parameters.
  - Se demuestra que es falsa para todo valor admisible de los parámetros.
negation proved: [Its negation is proved., Se demuestra su negación.]
false there:
  - At these values the statement is false, by exact calculation.
  - Para estos valores la afirmación es falsa, según un cálculo exacto.
iff disagrees:
  - Here one of the statement and its condition is true and the other is false.
  - Aquí, de la afirmación y su condición, una es cierta y la otra es falsa.
false despite iff:
  - Here the condition holds, but the statement is false.
  - Aquí la condición se cumple, pero la afirmación es falsa.
true against iff:
  - "Here the statement is true, although its condition fails. The condition requires:"
  - "Aquí la afirmación es cierta, aunque su condición no se cumple. La condición exige:"
requires: ["There the statement requires:", "Allí la afirmación exige:"]
fails in part:
  - "There the statement is false. In particular, this part of it fails:"
  - "Allí la afirmación es falsa. En particular, no se cumple esta parte:"
fails for: ["There the condition on {part} fails.", "Allí no se cumple la condición sobre {part}."]
not parallel:
  - There the two systems differ in {part}, so no time factor can match them. We compare the cross products.
  - Allí los dos sistemas difieren en {part}, luego ningún factor de tiempo los hace coincidir. Comparamos los
    productos cruzados.
a part fails: [There one of its relations fails., Allí no se cumple una de sus relaciones.]
equilibria found:
  - There the equilibria include, to four digits, {points}.
  - Allí se cuentan entre los equilibrios, con cuatro cifras, {points}.
one side of iff:
  - "There one side of the equivalence holds, but not the other, which requires:"
  - "Allí se cumple un lado de la equivalencia, pero no el otro, que exige:"
one of these:
  - "Each admitted case is settled by at least one of these:"
  - "Cada caso admisible queda resuelto por al menos uno de estos argumentos:"
requires of: ["For {part}, the statement requires:", "Para {part}, la afirmación exige:"]
parallel:
  - "Whatever the time factor, both systems must give the same value for {part}. Cross-multiplied, that requires:"
  - "Sea cual sea el factor de tiempo, ambos sistemas deben dar el mismo valor para {part}. Al multiplicar en
    cruz, eso exige:"
chain rule:
  - "By the chain rule, the original equation for {rate} (left) must agree with what the new system gives (right):"
  - "Por la regla de la cadena, la ecuación original de {rate} (izquierda) debe coincidir con lo que da el
    nuevo sistema (derecha):"
too long: [(a formula too long to show)., (una fórmula demasiado larga para mostrarla).]
both sides: ["Both sides equal {value}.", "Ambos miembros valen {value}."]
"sides =":
  - The left side is {left}, but the right side is {right}.
  - El primer miembro vale {left}, pero el segundo vale {right}.
"sides !=":
  - The left side is {left}, and so is the right side, {right}.
  - El primer miembro vale {left}, igual que el segundo, {right}.
"sides <":
  - The left side is {left}, which is not less than the right side, {right}.
  - El primer miembro vale {left}, que no es menor que el segundo, {right}.
"sides <=":
  - The left side is {left}, which is greater than the right side, {right}.
  - El primer miembro vale {left}, que es mayor que el segundo, {right}.
"sides >":
  - The left side is {left}, which is not greater than the right side, {right}.
  - El primer miembro vale {left}, que no es mayor que el segundo, {right}.
"sides >=":
  - The left side is {left}, which is less than the right side, {right}.
  - El primer miembro vale {left}, que es menor que el segundo, {right}.
value is: ["The exact value is {value}, not {printed}.", "El valor exacto es {value}, no {printed}."]
entry is:
  - Differentiating the model gives {left} for the entry {entry}, but the printed entry is {right}.
  - Al derivar el modelo, el elemento {entry} vale {left}, pero el impreso vale {right}.
eigenvalues:
  - The eigenvalues of the Jacobian there are, to four digits, {values}.
  - Los valores propios de la matriz jacobiana son allí, con cuatro cifras, {values}.
"extent: always":
  - The statement fails for all admitted values.
  - La afirmación falla para todos los valores admisibles.
"extent: open set":
  - The statement fails on an open set of values, not only in exceptional cases.
  - La afirmación falla en un conjunto abierto de valores, no solo en casos excepcionales.
"extent: boundary":
  - The statement fails only in borderline cases.
  - La afirmación solo falla en casos límite.
ill-posed because:
  - "As it stands the statement applies to nothing: {reason}."
  - "Tal como está, la afirmación no se aplica a nada: {reason}."
selects nothing: [no equilibrium ever meets its conditions, ningún equilibrio cumple nunca sus condiciones]
iff undefined: [its condition is nowhere defined, su condición no está definida en ningún punto]
true where defined: [It is proved wherever it is defined., Está demostrada allí donde está definida.]
undefined at:
  - But the assumptions admit {point}, where it is not defined.
  - Pero las hipótesis admiten {point}, donde no está definida.
needs: ["It also needs {conditions}.", "Requiere además {conditions}."]
provided: ["It holds provided that {conditions}.", "Se cumple siempre que {conditions}."]
by contradiction:
  - Suppose that it is false or undefined at some admitted point. Each relation is expanded and factored, so
    that identities cancel, and the steps below rule out what remains.
  - Supongamos que es falsa o no está definida en algún punto admisible. Cada relación se desarrolla y se
    factoriza, con lo que las identidades se cancelan, y los pasos siguientes descartan lo que queda.
hypotheses hold:
  - Suppose that these hypotheses fail at some admitted point. The steps below rule that out.
  - Supongamos que estas hipótesis fallan en algún punto admisible. Los pasos siguientes lo descartan.
what a transform needs:
  - The two fields have to agree by the chain rule, the time factor has to be positive, and the change has to
    map into the old domain and be one-to-one. A variable with an added subscript is a second point with the
    same image.
  - Los dos campos deben coincidir según la regla de la cadena, el factor de tiempo debe ser positivo, y el
    cambio debe ser inyectivo y tomar valores en el dominio original. Una variable con un subíndice añadido es
    un segundo punto con la misma imagen.
by algebra: [By direct calculation., Por cálculo directo.]
applies when: ["Its hypotheses here include {condition}.", "Aquí sus hipótesis incluyen {condition}."]
skipped:
  - Parameter values for which there is no such equilibrium, if any, are skipped.
  - Se omiten los valores de los parámetros, si los hay, para los que no existe tal equilibrio.
rechecked: [The certificate is accepted by sympy., El certificado es aceptado por sympy.]
rechecked z3:
  - The certificate is accepted by sympy, which takes some steps from z3.
  - El certificado es aceptado por sympy, que toma algunos pasos de z3.
rechecked arb:
  - The certificate is accepted by sympy, which takes some steps from Arb.
  - El certificado es aceptado por sympy, que toma algunos pasos de Arb.
rechecked arb z3:
  - The certificate is accepted by sympy, which takes some steps from Arb and z3.
  - El certificado es aceptado por sympy, que toma algunos pasos de Arb y z3.
not rechecked: [There is no certificate for sympy to check., No hay certificado que sympy pueda comprobar.]
cross-checked:
  - An independent numerical check agrees at {n} points, with {digits} digits.
  - Una comprobación numérica independiente concuerda en {n} puntos, con {digits} cifras.
cross-checked 1:
  - An independent numerical check agrees at one point, with {digits} digits.
  - Una comprobación numérica independiente concuerda en un punto, con {digits} cifras.
not cross-checked: [There is no independent numerical check., No hay comprobación numérica independiente.]

# The setting of a claim
for some: ["For some admitted values of the parameters:", "Para ciertos valores admisibles de los parámetros:"]
iff: ["This holds if and only if {condition}.", "Esto se cumple si y solo si {condition}."]
definitions: ["Here:", "Aquí:"]
short definitions: ["Here {definitions}.", "Aquí {definitions}."]
model is: ["The model “{model}” is:", "El modelo «{model}» es:"]
in model: ["Model: {model}.", "Modelo: {model}."]
with: ["With {values}.", "Con {values}."]
assuming: ["Assuming {conditions}.", "Suponiendo {conditions}."]
exists: [Such an equilibrium exists., Existe tal equilibrio.]
generic: [Exceptional parameter values are allowed., Se admiten valores excepcionales de los parámetros.]
domain: ["Domain: {domain}.", "Dominio: {domain}."]
parameters: ["Parameters: {conditions}.", "Parámetros: {conditions}."]
any function: ["{head} is any smooth function{where}{assumed}.", "{head} es cualquier función suave{where}{assumed}."]
function domain: [" on {domain}", " en {domain}"]
function assumptions: [" with {conditions}", " con {conditions}"]
take functions:
  - "The functions {functions} meet the assumptions; that is proved."
  - "Las funciones {functions} cumplen las hipótesis, como se ha demostrado."
take functions 1:
  - "The function {functions} meets the assumptions; that is proved."
  - "La función {functions} cumple las hipótesis, como se ha demostrado."
the domain: [the domain, el dominio]
the region: ["the region {region}", "la región {region}"]
the point: ["the point {at}", "el punto {at}"]
each equilibrium: ["each equilibrium with {at}", "cada equilibrio con {at}"]
at: [" at {subject}", " en {subject}"]
at most: ["at most {n}", "a lo sumo {n}"]
at least: ["at least {n}", "al menos {n}"]
either: ["{some} or {last}", "{some} o {last}"]
none: [none, ninguno]

# The kinds of claim
formula at: ["At {subject}:", "En {subject}:"]
transform:
  - The change of variables {change} carries the model “{source}” into the model “{model}”.
  - El cambio de variables {change} transforma el modelo «{source}» en el modelo «{model}».
transform parameters: ["The new parameters are {parameters}.", "Los nuevos parámetros son {parameters}."]
transform time: ["The time factor dt/dτ is {time}.", "El factor de tiempo dt/dτ es {time}."]
transform any time:
  - Time is rescaled by some positive factor.
  - El tiempo se reescala por algún factor positivo.
equilibria: ["Equilibria in {region} include {points}.", "Entre los equilibrios en {region} se cuentan: {points}."]
equilibria complete:
  - "The equilibria in {region} are exactly these: {points}."
  - "Los equilibrios en {region} son exactamente estos: {points}."
equilibria count: ["The number of equilibria in {region} is {count}.", "El número de equilibrios en {region} es {count}."]
jacobian: ["The Jacobian matrix{where} is:", "La matriz jacobiana{where} es:"]
roots:
  - "The number of real values of {variable}{where} at which this expression vanishes is {count}:"
  - "El número de valores reales de {variable}{where} que anulan esta expresión es {count}:"
roots in: [" with {region}", " con {region}"]
stability: ["{subject} is {type}.", "{subject} es {type}."]
stability basin:
  - It attracts every solution that starts in {region}.
  - Atrae a toda solución que comienza en {region}.
"stability: stable": [locally asymptotically stable, localmente asintóticamente estable]
"stability: unstable": [unstable, inestable]
"stability: globally stable": [globally asymptotically stable, globalmente asintóticamente estable]
"stability: hyperbolic": [hyperbolic, hiperbólico]
"stability: non-hyperbolic": [non-hyperbolic, no hiperbólico]
"stability: saddle": [a hyperbolic saddle, un punto de silla hiperbólico]
"stability: stable node": [a stable node, un nodo estable]
"stability: unstable node": [an unstable node, un nodo inestable]
"stability: stable focus": [a stable focus, un foco estable]
"stability: unstable focus": [an unstable focus, un foco inestable]
"stability: centre": [a centre, un centro]
"stability: saddle-node": [a saddle-node, una silla-nodo]
sectors:
  - "In {region}, {subject} has these sectors and no others: {sectors}."
  - "En {region}, {subject} tiene estos sectores y ningún otro: {sectors}."
"sectors: hyperbolic": ["{n} hyperbolic", "{n} hiperbólicos"]
"sectors: hyperbolic 1": ["{n} hyperbolic", "{n} hiperbólico"]
"sectors: elliptic": ["{n} elliptic", "{n} elípticos"]
"sectors: elliptic 1": ["{n} elliptic", "{n} elíptico"]
"sectors: attracting": ["{n} attracting parabolic", "{n} parabólicos atractores"]
"sectors: attracting 1": ["{n} attracting parabolic", "{n} parabólico atractor"]
"sectors: repelling": ["{n} repelling parabolic", "{n} parabólicos repulsores"]
"sectors: repelling 1": ["{n} repelling parabolic", "{n} parabólico repulsor"]
invariant:
  - "Every solution that starts in this region stays in it:"
  - "Toda solución que comienza en esta región permanece en ella:"
bounded:
  - Every solution that starts in {region} is bounded in forward time.
  - Toda solución que comienza en {region} está acotada para tiempos positivos.
absorbing:
  - "Every solution that starts in {region} comes, and stays, arbitrarily close to this set:"
  - "Toda solución que comienza en {region} se acerca a este conjunto tanto como se quiera y permanece cerca de él:"
persistence:
  - "There is uniform persistence of {subjects}: along all solutions that start in {region}, the lower limits
    exceed one positive number."
  - "Hay persistencia uniforme de {subjects}: a lo largo de todas las soluciones que comienzan en {region}, los
    límites inferiores superan un mismo número positivo."
each variable: [each variable, cada variable]
where positive: [the part of the domain where these are positive, la parte del dominio con esos valores positivos]
a map: [It is a map; a prime marks the next value., Es una aplicación; la prima indica el valor siguiente.]
lyapunov of a map:
  - "In {region}, this function has its strict minimum at {subject}, and elsewhere its difference over one step is
    {sign}:"
  - "En {region}, esta función alcanza su mínimo estricto en {subject}, y en los demás puntos su diferencia en un
    paso es {sign}:"
lyapunov:
  - "In {region}, this function has its strict minimum at {subject}, and elsewhere its derivative along
    solutions is {sign}:"
  - "En {region}, esta función alcanza su mínimo estricto en {subject}, y en los demás puntos su derivada a lo
    largo de las soluciones es {sign}:"
negative: [negative, negativa]
not positive: [not positive, no positiva]
dulac:
  - "In {region}, the divergence of the field times this function keeps one sign, and vanishes on no open set:"
  - "En {region}, la divergencia del campo multiplicado por esta función no cambia de signo ni se anula en
    ningún abierto:"
cycles: ["The number of {orbits} in {region} is {count}.", "El número de {orbits} en {region} es {count}."]
"cycles: any": [periodic orbits, órbitas periódicas]
"cycles: limit": [limit cycles, ciclos límite]
"cycles: stable limit": [stable limit cycles, ciclos límite estables]
"cycles: unstable limit": [unstable limit cycles, ciclos límite inestables]
hopf:
  - "{subject} undergoes a{criticality} Hopf bifurcation {crossing}."
  - "{subject} experimenta una bifurcación de Hopf{criticality} {crossing}."
"hopf: supercritical": [supercritical, supercrítica]
"hopf: subcritical": [subcritical, subcrítica]
at critical: ["as {vary} passes through {critical}", "cuando {vary} pasa por {critical}"]
at near: ["as {vary} passes through about {near}", "cuando {vary} pasa por aproximadamente {near}"]
at some value: ["at some value of {vary}", "para algún valor de {vary}"]
bifurcation:
  - "{subject} undergoes a{way} {type} bifurcation {crossing}."
  - "{subject} experimenta una bifurcación {type}{way} {crossing}."
"bifurcation: fold": [fold, silla-nodo]
"bifurcation: transcritical": [transcritical, transcrítica]
"bifurcation: pitchfork": [pitchfork, de horquilla]
"bifurcation: flip": [flip, de duplicación de período]
"bifurcation: neimark-sacker": [Neimark-Sacker, de Neimark-Sacker]
"bifurcation: bogdanov-takens": [Bogdanov-Takens, de Bogdanov-Takens]
"bifurcation: bautin": [Bautin, de Bautin]
"bifurcation: supercritical": [supercritical, supercrítica]
"bifurcation: subcritical": [subcritical, subcrítica]
"bifurcation: forward": [forward, hacia delante]
"bifurcation: backward": [backward, hacia atrás]
reproduction:
  - "With infected compartments {infected} and new infections {new}, the basic reproduction number{where} is:"
  - "Con compartimentos infectados {infected} y nuevas infecciones {new}, el número reproductivo básico{where} es:"
trajectory: ["The solution from {start} tends to {end}.", "La solución que parte de {start} tiende a {end}."]
a cycle: [a periodic orbit, una órbita periódica]
connection:
  - An orbit runs from the equilibrium {start} to the equilibrium {end}.
  - Una órbita va del equilibrio {start} al equilibrio {end}.
extremes:
  - Along the solution from {start}, up to time {until}, the {measure} of {of} {behaviour}.
  - A lo largo de la solución que parte de {start}, hasta el tiempo {until}, el {measure} de {of} {behaviour}.
"extremes: min": [minimum, mínimo]
"extremes: max": [maximum, máximo]
"extremes: range": [range, rango]
"extremes: increasing": [increases, aumenta]
"extremes: decreasing": [decreases, disminuye]
trend: ["{trend} as {vary} takes the values {values}", "{trend} cuando {vary} toma los valores {values}"]
value: ["The value of {of}{where} {behaviour}.", "El valor de {of}{where} {behaviour}."]
prints as: ["is {printed}, to the digits shown", "es {printed}, con las cifras indicadas"]
is within: ["is within {tolerance} of {printed}", "dista a lo sumo {tolerance} de {printed}"]
units of: ["The unit of {of} is {is}.", "La unidad de {of} es {is}."]
units consistent: [The equations are dimensionally consistent., Las ecuaciones son dimensionalmente coherentes.]
units: ["Units: {units}.", "Unidades: {units}."]
unit: ["{name} in {unit}", "{name} en {unit}"]
unit of time: ["time in {unit}", "el tiempo en {unit}"]
prose: [The statement is in words only., La afirmación solo está expresada con palabras.]

# Figures
"caption: portrait":
  - Phase portrait at the values of the counterexample. Computed numerically, as an illustration.
  - Retrato de fases para los valores del contraejemplo. Calculado numéricamente, a modo de ilustración.
"caption: example portrait":
  - Phase portrait at one admitted choice of the parameters. Computed numerically, as an illustration.
  - Retrato de fases para una elección admisible de los parámetros. Calculado numéricamente, a modo de ilustración.
"caption: failure":
  - Where the printed statement fails, with all other values as in the counterexample. Computed numerically,
    as an illustration.
  - Dónde falla la afirmación impresa, con los demás valores como en el contraejemplo. Calculado
    numéricamente, a modo de ilustración.
"caption: hypothesis":
  - Where the added hypothesis holds, and with it the statement, with all other values as in the
    counterexample. Computed numerically, as an illustration.
  - Dónde se cumple la hipótesis añadida, y con ella la afirmación, con los demás valores como en el
    contraejemplo. Calculado numéricamente, a modo de ilustración.
"caption: branch":
  - The branch of equilibria through the Hopf point, and the real part of its complex eigenvalues. Computed
    numerically, as an illustration.
  - La rama de equilibrios que pasa por el punto de Hopf y la parte real de sus valores propios complejos.
    Calculado numéricamente, a modo de ilustración.
"caption: cobweb":
  - Cobweb diagram at the values of the counterexample. Computed numerically, as an illustration.
  - Diagrama de telaraña con los valores del contraejemplo. Calculado numéricamente, a modo de ilustración.
"caption: curves":
  - The curves of folds and of Hopf points. A Bogdanov-Takens point lies on both, a Bautin point on the second.
    Computed numerically, as an illustration.
  - Las curvas de sillas-nodo y de puntos de Hopf. Un punto de Bogdanov-Takens está en ambas, y uno de Bautin en la
    segunda. Calculado numéricamente, a modo de ilustración.
"legend: map": [the map, la aplicación]
"legend: solution": [a solution, una solución]
"legend: folds": [folds, sillas-nodo]
"legend: hopf points": [Hopf points, puntos de Hopf]
"legend: region": [claimed region, región indicada]
"legend: orbit": [orbit that refutes it, órbita que la refuta]
"legend: equilibrium": [equilibrium, equilibrio]
"legend: equilibria": [line of equilibria, recta de equilibrios]
"legend: point": [point in question, punto en cuestión]
"legend: counterexample": [counterexample, contraejemplo]
"legend: holds": [holds, se cumple]
"legend: fails": [fails, falla]
"legend: excluded": [excluded by the hypothesis, excluido por la hipótesis]
"legend: stable": [stable, estable]
"legend: unstable": [unstable, inestable]
"legend: hopf": [Hopf point, punto de Hopf]
"legend: claimed value": [claimed value, valor indicado]

# The index
index:
  - One report for each paper. Statements that inherit an error are counted under its root cause.
  - Un informe por trabajo. Las afirmaciones que heredan un error se cuentan bajo su causa de origen.
index paper: [Paper, Trabajo]
index decided: [Statements decided, Afirmaciones decididas]
index share: ["{decided} of {n} ({percent}%)", "{decided} de {n} ({percent} %)"]
index wrong: [Refuted or ill-posed, Refutadas o mal planteadas]
index causes: [Root causes, Causas de origen]
index grave: [Causes that change a conclusion, Causas que cambian una conclusión]
index formats: [Also as, También en]
index transcribed:
  - Where a report rests on a transcription, it says so. Please check its points against the original.
  - Cuando un informe se basa en una transcripción, así lo indica. Rogamos cotejar sus puntos con el original.
