# Each template of the engine's sentences, and its Spanish. `say` fills each `{}`, in the same order in both.
# A final full stop or colon is left out here.

# Theorems and methods
addition of angles: suma de ángulos
algebra: álgebra
AM-GM: desigualdad de las medias
another equilibrium: otro equilibrio
any number: cualquier número
arithmetic and geometric means: medias aritmética y geométrica
Barbalat's lemma: lema de Barbalat
blow-up: explosión (blow-up)
Bendixson-Dulac: Bendixson-Dulac
cases: casos
change of time: cambio de tiempo
escape: escape
Filippov's comparison: comparación de Filippov
Liénard's theorem: teorema de Liénard
Poincaré-Bendixson: Poincaré-Bendixson
Routh-Hurwitz: Routh-Hurwitz
Hartman-Grobman: Hartman-Grobman
Jury conditions: condiciones de Jury
Krawczyk: Krawczyk
Liouville: Liouville
Sotomayor: Sotomayor
open set: conjunto abierto
witness: testigo
centre: centro
centre manifold: variedad central
change of sign: cambio de signo
change of variable: cambio de variable
change of variables: cambio de variables
continuation: prolongación
contraction: contracción
counterexample: contraejemplo
Darboux function: función de Darboux
differential inequality: desigualdad diferencial
dimensional analysis: análisis dimensional
Dulac's criterion: criterio de Dulac
eigenvalues: valores propios
elementary functions: funciones elementales
elimination: eliminación
empty region: región vacía
enclosure: acotación rigurosa
energy: energía
equilibrium: equilibrio
equilibrium outside: equilibrio exterior
escape to infinity: escape al infinito
exact evaluation: evaluación exacta
exit point: punto de salida
first integral: integral primera
fluctuation lemma: lema de fluctuación
focus values: valores focales
global attraction: atracción global
gradient flow: flujo gradiente
Graef's theorem: teorema de Graef
Hopf theorem: teorema de Hopf
index theory: teoría del índice
intermediate value theorem: teorema del valor intermedio
invariant curve: curva invariante
invariant line: recta invariante
invariant plane: plano invariante
invariant set: conjunto invariante
Kuang-Freedman theorem: teorema de Kuang y Freedman
LaSalle's principle: principio de LaSalle
Lie derivatives: derivadas de Lie
linearisation: linealización
linearisation of a C1 field: linealización de un campo C1
local Lyapunov function: función de Liapunov local
logarithms: logaritmos
Lyapunov function: función de Liapunov
Lyapunov's theorem: teorema de Liapunov
mean value theorem: teorema del valor medio
monotone: monotonía
monotone flow: flujo monótono
monotone quantity: magnitud monótona
Nagumo's theorem: teorema de Nagumo
next-generation matrix: matriz de la siguiente generación
normal form: forma normal
not an equilibrium: no es un equilibrio
not one-to-one: no es inyectivo
not smooth: no es diferenciable
obligation: hipótesis comprobada
one dimension: una dimensión
phase line: recta de fases
radial equation: ecuación radial
return map: aplicación de retorno
Rolle's theorem: teorema de Rolle
root isolation: aislamiento de raíces
sector bounds: cotas sectoriales
separation: separación
sign certificate: certificado de signo
sign of the divergence: signo de la divergencia
sink: sumidero
source: fuente
Sturm's theorem: teorema de Sturm
sum of squares: suma de cuadrados
time factor: factor de tiempo
trapping region: región atrapante
unstable manifold: variedad inestable
zero divergence: divergencia nula
Zhang's theorem: teorema de Zhang
"{} in ball arithmetic": "{} con aritmética de bolas"
branch and bound: ramificación y acotación
case: caso
Dulac factor: factor de Dulac
Dulac's criterion on an annulus: criterio de Dulac en un anillo
index: índice
invariance: invariancia
invasion: invasión
Jordan form: forma de Jordan
linear flow: flujo lineal
monotonicity: monotonía
persistence: persistencia
sign stability: estabilidad por signos
transversality: transversalidad
zeros: ceros
enclosed skeleton: esqueleto acotado rigurosamente
non-uniqueness: falta de unicidad

# Maps, persistence and two parameters
Where {}, it turns back: Donde {}, retrocede
Where {}, each step goes towards the point: Donde {}, cada paso va hacia el punto
The slope exceeds -1, so each step comes nearer to the point: La pendiente supera -1, así que cada paso se acerca al punto
Solutions are pushed off the wall {}: Las soluciones son empujadas fuera de la pared {}
the step of {} at {}: el paso de {} en {}
By the signs of the derivatives, the worst case is {}. So: Por los signos de las derivadas, el peor caso es {}. Así que
Each variable rises wherever it is small, whatever the others are: Cada variable crece allí donde es pequeña, sean cuales sean las demás
From a large start, {} becomes infinite in finite time: Desde un valor inicial grande, {} se hace infinita en tiempo finito
Large states shrink: Los estados grandes se reducen
No step leads farther from the point: Ningún paso aleja del punto
Solutions last, since: Las soluciones existen para todo tiempo, pues
The map is monotone in each variable, which leaves for the extremes of a limit set only: La aplicación es monótona en cada variable, lo que para los extremos de un conjunto límite solo deja
The map shrinks no volume: La aplicación no reduce ningún volumen
blow-up in finite time: explosión en tiempo finito
'{} stays away from 0: where it is small, it grows at the rate': '{} se mantiene lejos de 0: donde es pequeña, crece a la tasa'
-1 is a simple multiplier, and no other lies on the unit circle: -1 es un multiplicador simple, y ningún otro está en el círculo unidad
1 is a simple multiplier, and no other lies on the unit circle: 1 es un multiplicador simple, y ningún otro está en el círculo unidad
1 is not a simple multiplier, or not alone on the circle: 1 no es un multiplicador simple, o no es el único en el círculo
A multiplier lies outside the unit circle, and the domain's interior reaches the point: Un multiplicador está fuera del círculo unidad, y el interior del dominio alcanza el punto
A step that ends below 0 has risen: Un paso que termina por debajo de 0 ha subido
All solutions last, and tend to one compact set on which each expression is positive: Todas las soluciones son globales y tienden a un mismo compacto en el que cada expresión es positiva
All solutions tend to a point at which each expression is positive: Todas las soluciones tienden a un punto en el que cada expresión es positiva
An expression is not positive at this equilibrium: Una expresión no es positiva en este equilibrio
An expression is not positive at this sink, and the region comes arbitrarily near it: Una expresión no es positiva en este sumidero, y la región se le acerca tanto como se quiera
At the point {}: En el punto, {}
At the point,: En el punto,
Bautin theorem: teorema de Bautin
Bogdanov-Takens theorem: teorema de Bogdanov-Takens
Coppel's theorem: teorema de Coppel
Each step in the set satisfies: Cada paso en el conjunto cumple
Every multiplier lies inside the unit circle: Todos los multiplicadores están dentro del círculo unidad
Here {}: Aquí {}
If solutions persisted, almost all would return to their starts near the walls: Si las soluciones persistieran, casi todas volverían a sus puntos de partida, cercanos a la frontera
In a suitable coordinate the slope exceeds -1, so each step comes nearer to the point: En una coordenada adecuada la pendiente supera -1, luego cada paso se acerca al punto
In logarithms, the divergence is: En logaritmos, la divergencia es
In the end, each step satisfies: A la larga, cada paso cumple
It does not overshoot: No se pasa de largo
Neimark-Sacker theorem: teorema de Neimark-Sacker
No periodic orbit lies on the wall: No hay órbitas periódicas en la cara
On the attracting centre manifold the cubic term of the amplitude is {}: En la variedad central, que atrae, el término cúbico de la amplitud es {}
Persistence would give a compact attractor, and so an equilibrium, in the convex set: La persistencia daría un atractor compacto, y por tanto un equilibrio, en el conjunto convexo
Poincaré recurrence: recurrencia de Poincaré
Singer's theorem: teorema de Singer
So the interval holds no orbit of period two, and the point attracts it: Luego el intervalo no contiene órbitas de período dos, y el punto lo atrae
So {} is bounded: Luego {} está acotada
So {} stays away from 0, uniformly: Luego {} se mantiene lejos de 0, uniformemente
Solutions stay arbitrarily near a point at which an expression is not positive: Hay soluciones que permanecen tan cerca como se quiera de un punto en el que una expresión no es positiva
Some solution gets into this set, and never leaves it: Alguna solución entra en este conjunto y nunca lo abandona
Some solution gets into this set, and runs off in it: Alguna solución entra en este conjunto y escapa en él al infinito
Take the solutions that start with: Tómense las soluciones que comienzan con
The fixed points are the equilibria of x' = F(x) - x: Los puntos fijos son los equilibrios de x' = F(x) - x
The image of this state lies outside the region: La imagen de este estado queda fuera de la región
The linear part of the group is unstable there: La parte lineal del grupo es inestable allí
The map takes the region into itself: La aplicación lleva la región en sí misma
The next state satisfies: El estado siguiente cumple
The point is non-degenerate: El punto es no degenerado
The solution from this state ends in an orbit of period {}: La solución que parte de este estado termina en una órbita de período {}
Where {}, the time averages solve the equations of an equilibrium, and so: Donde {}, los promedios temporales resuelven las ecuaciones de un equilibrio, y por tanto
Where {}, the rate {} is positive: Donde {}, la tasa {} es positiva
Where the map falls, its Schwarzian derivative in the coordinate {} is negative: Donde la aplicación decrece, su derivada schwarziana en la coordenada {} es negativa
Where the map falls, its Schwarzian derivative is negative: Donde la aplicación decrece, su derivada schwarziana es negativa
Where {} is 0, its growth rate is negative on average. So nearby it tends to 0: Donde {} es 0, su tasa de crecimiento es negativa en promedio. Luego cerca de allí tiende a 0
Where {} is 0, its growth rate is positive on average. So it stays away from 0: Donde {} es 0, su tasa de crecimiento es positiva en promedio. Luego se mantiene lejos de 0
Where {} is 0, solutions tend to one equilibrium, which it invades. So it stays away from 0: Donde {} es 0, las soluciones tienden a un solo equilibrio, que es invadido. Luego se mantiene lejos de 0
average Lyapunov function: función de Lyapunov en promedio
difference inequality: desigualdad en diferencias
equilibrium on the boundary: equilibrio en la frontera
flip theorem: teorema de duplicación de período
induction: inducción
inflow: flujo entrante
just one simple pair of multipliers lies on the unit circle, without strong resonance: solo un par simple de multiplicadores está en el círculo unidad, sin resonancia fuerte
monotone function: función monótona
no interior equilibrium: ausencia de equilibrio interior
normal form theorem: teorema de la forma normal
not zero: distinto de cero
one simple pair of eigenvalues, and nothing else, lies on the imaginary axis: un par simple de valores propios, y nada más, está en el eje imaginario
periodic point: punto periódico
stable manifold: variedad estable
the boundary could not be shown to repel, nor solutions found that come near it: no se pudo probar que la frontera repele, ni hallar soluciones que se le acerquen
the coefficient of x*y: el coeficiente de x*y
the coefficient of x^2 in the normal form: el coeficiente de x^2 en la forma normal
the cubic coefficient of the amplitude in the normal form: el coeficiente cúbico de la amplitud en la forma normal
the first Lyapunov coefficient: el primer coeficiente de Lyapunov
the multiplier crosses the circle transversally: el multiplicador cruza el círculo transversalmente
the parameters unfold the point: los parámetros despliegan el punto
the second Lyapunov coefficient: el segundo coeficiente de Lyapunov
time averages: promedios temporales
uniform persistence: persistencia uniforme
zero: cero
zero is a double eigenvalue, and no other lies on the imaginary axis: cero es un valor propio doble, y ningún otro está en el eje imaginario
'{} cannot invade this equilibrium, so some solutions tend to it': '{} no puede invadir este equilibrio, luego algunas soluciones tienden a él'
'{} is bounded, since {} is, and wherever it takes none of that its growth rate is negative': '{} es acotada, pues {} lo es, y donde no consume nada de ella su tasa de crecimiento es negativa'
'{} is uniformly bounded in the end: beyond {}, its rate is at most': '{} queda a la larga uniformemente acotada: más allá de {}, su tasa es a lo sumo'
'{} is {}': '{} es {}'
'{} never rises, because': '{} nunca crece, porque'
'{} may start arbitrarily near 0, and stays there': '{} puede comenzar tan cerca de 0 como se quiera, y permanece allí'

# Words in varying parts
asymptotically stable: asintóticamente estable
not asymptotically stable: no asintóticamente estable
Lyapunov stable: estable en el sentido de Liapunov
not Lyapunov stable: inestable en el sentido de Liapunov
stable: estable
unstable: inestable
positive: positivo
negative: negativo
hyperbolic: hiperbólico
non-hyperbolic: no hiperbólico
saddle: punto de silla
stable node: nodo estable
unstable node: nodo inestable
stable focus: foco estable
unstable focus: foco inestable
falls: decrece
rises: crece
forward: hacia delante
backward: hacia atrás
cooperative: cooperativo
competitive: competitivo
minimum: mínimo
min: mínimo
max: máximo
range: rango
start: inicio
end: final
"{} hyperbolic": "{} de tipo hiperbólico"
"{} elliptic": "{} de tipo elíptico"
"{} attracting": "{} de tipo atractor"
"{} repelling": "{} de tipo repulsor"

# The parts of a claim
the domain: el dominio
the region: la región
the function: la función
its derivative: su derivada
the spectral radius: el radio espectral
the new parameters: los nuevos parámetros
the old domain: el dominio original
time: el factor de tiempo
the region at {}: la región en {}
the ratio of {}' to {}': la razón entre {}' y {}'
the sign of {}': el signo de {}'
the power of {} in {}: la potencia de {} en {}
"{}' at the limit": "{}' en el límite"
"{}' at {}": "{}' en {}"
the eigenvalues: los valores propios

# Why there is no verdict
the assumptions contradict each other: las hipótesis se contradicen
the domain is empty: el dominio es vacío
the claim is nowhere defined: la afirmación no está definida en ningún punto
no admitted point could be found: no se encontró ningún punto admisible
no proof and no counterexample was found: no se encontró demostración ni contraejemplo
out of time after {} s: tiempo agotado tras {} s
a centre is a planar notion: un centro es una noción del plano
"`with` fixes {}, which has to vary": "`with` fija {}, que debe variar"
"`critical` has to be free of {} and of the state": "`critical` no puede depender de {} ni del estado"
this kind of claim needs a model: este tipo de afirmación requiere un modelo
the unit of time is not given: no se indica la unidad de tiempo
"{} has two readings: write {} or {}": "{} admite dos lecturas: escriba {} o bien {}"
"the index of {} may be odd: define it as a number": "el índice de {} puede ser impar: defínalo como un número"
no unit is given for {}: no se indica la unidad de {}
"a guess that has not been confirmed: {}": "una conjetura aún sin confirmar: {}"
the limit sets could not be placed in the region, nor a solution found that keeps away:
  no se pudo situar los conjuntos límite en la región ni hallar una solución que se mantenga lejos de ella
neither a function that bounds the solutions nor a set in which they run off was found:
  no se halló una función que acote las soluciones ni un conjunto en el que escapen
no invariant curve, first integral or enclosed separatrix shows whether an orbit joins the points:
  ninguna curva invariante, integral primera ni separatriz acotada muestra si una órbita une los puntos
no theorem bounds the number of cycles as claimed, and no enclosed cycle contradicts it:
  ningún teorema acota el número de ciclos como se afirma, y ningún ciclo hallado lo contradice
the sign of the divergence, or the size of the set where it vanishes, could not be settled:
  no se pudo determinar el signo de la divergencia o el tamaño del conjunto donde se anula
the solution could not be enclosed closely enough, or the claim has symbols that `with` does not fix:
  no se pudo acotar la solución con precisión suficiente, o hay símbolos que `with` no fija
no solution was found that leaves the region, and not all of its boundary could be settled:
  no se halló ninguna solución que salga de la región, y no se pudo resolver toda su frontera
the minimum of the function, or the sign of its derivative, could not be settled:
  no se pudo determinar el mínimo de la función o el signo de su derivada
"blow-ups did not settle the sectors: the equilibrium has to be isolated, the region's sides through it straight and invariant, and parabolic sectors beside an elliptic one are a matter of convention":
  "las explosiones no determinaron los sectores: el equilibrio debe ser aislado, los lados de la región que pasan
  por él rectos e invariantes, y los sectores parabólicos junto a uno elíptico son cuestión de convenio"
no theorem covers the solution, and no enclosure of it reached a proven basin of attraction:
  ningún teorema se aplica a la solución, y ninguna acotación de ella llegó a una cuenca de atracción demostrada
the conditions at the critical value could be neither proved nor refuted:
  las condiciones en el valor crítico no se pudieron demostrar ni refutar
out of time (the limit is {} s; see --timeout): tiempo agotado (el límite es {} s; véase --timeout)
out of time (see --timeout): tiempo agotado (véase --timeout)
out of memory (the limit is {} MB; see --memory): memoria agotada (el límite es {} MB; véase --memory)
"the search for repairs stopped: {}": "la búsqueda de correcciones se detuvo: {}"
its worker process was killed by {}: su proceso fue interrumpido por {}
"{}, perhaps because the system ran out of memory": "{}, quizá porque el sistema se quedó sin memoria"
internal error: error interno
an expression is nested too deeply: una expresión tiene demasiados niveles de anidamiento
it has no formal reading: no tiene lectura formal

# Algebra
Confirmed at this point in exact or ball arithmetic: Confirmado en este punto con aritmética exacta o de bolas
Here the claim is true although the `iff` condition fails: Aquí la afirmación es cierta aunque su condición no se cumple
the solver z3: el demostrador z3
It applies where: Se aplica donde
It fails on all of: Falla en todo el conjunto
The signs of the factors rule out: Los signos de los factores descartan
The signs of the factors, with {} terms in all, rule this case out:
  Los signos de los factores, con {} términos en total, descartan este caso
In normal form the two sides agree, or differ by a constant of the wrong sign:
  En forma normal los dos miembros coinciden, o difieren en una constante del signo contrario
"{} (too long to show)": "{} (demasiado largo para mostrarlo)"
Case {}: Caso {}
The remaining cases are checked in the same way: Los casos restantes se comprueban del mismo modo
Use the monotonicity and the tangent lines of the functions: Se usan la monotonía y las rectas tangentes de las funciones
Solve an equation: Se resuelve una ecuación
Solve the quadratic equation for {}: Se despeja {} en la ecuación cuadrática
Solve an equation, and substitute: Se despeja en una ecuación y se sustituye
The equation has just these solutions: La ecuación tiene solo estas soluciones
It is enough to consider: Basta considerar
The sign changes, so there is a zero: El signo cambia, luego hay un cero
Compare the logarithms of the terms of: Se comparan los logaritmos de los términos de
Compare with {} = {}: Se compara con {} = {}
If the condition fails there, it passes to the derivative at a point in between:
  Si la condición falla allí, pasa a la derivada en un punto intermedio
Between two zeros in {} lies a zero of the derivative of: Entre dos ceros en {} hay un cero de la derivada de
Move one variable at a time to {}: Se llevan las variables, una a una, a {}
By the signs of the derivatives, this cannot hold: Por los signos de las derivadas, no puede cumplirse
Distinguish the signs of: Se distinguen los signos de
To reduce a bound to the sign of one variable, write in place of {}:
  Para reducir una cota al signo de una variable, se escribe en lugar de {}
One of these holds: Se cumple una de estas condiciones
Either this holds or not: Se distingue si se cumple o no
Subtract one equation from another, and factor: Se resta una ecuación de otra y se factoriza
Reduce modulo the equations: Se reduce módulo las ecuaciones
These polynomial conditions have no common real solution: Estas condiciones polinómicas no tienen solución real común
By the inequality between weighted arithmetic and geometric means:
  Por la desigualdad entre las medias aritmética y geométrica ponderadas
No term is negative, so each is zero, by the identity: Ningún término es negativo, luego todos son nulos, por la identidad
The conditions fail at each root of their polynomials, and in between:
  Las condiciones fallan en cada raíz de sus polinomios y entre ellas
Rigorous bounds rule out {}: Unas cotas rigurosas descartan {}
"{} pieces of the range of {}": "{} trozos del rango de {}"
1 piece of the range of {}: 1 trozo del rango de {}
Ball arithmetic rules this out: La aritmética de bolas lo descarta
By the addition formula for the tangent: Por la fórmula de la tangente de una suma
By balls and, for a zero, by the number's own polynomial: Con bolas y, para un cero, con el polinomio del propio número
There is such a point: Existe tal punto
The number of distinct roots is the number of sign changes that the Sturm sequence loses:
  El número de raíces distintas es el de cambios de signo que pierde la sucesión de Sturm
Each zero is isolated exactly or in ball arithmetic, and the rest of the range holds none:
  Cada cero se aísla de forma exacta o con aritmética de bolas, y en el resto del intervalo no hay ninguno
There are {}: Hay {}
The change of variables is not differentiable here: El cambio de variables no es diferenciable aquí
Two interior points have the same image: Dos puntos interiores tienen la misma imagen
The factor dt/dτ is {}: El factor dt/dτ es {}
Terms that are added or equated have equal units: Los términos que se suman o se igualan tienen las mismas unidades
Multiplied out, with its constants evaluated exactly: Al desarrollar, con sus constantes evaluadas de forma exacta
By the addition formula: Por la fórmula de adición
Every equilibrium in the region satisfies: Todo equilibrio de la región cumple
Every equilibrium in the region is determined by its {}, which solves one equation:
  Cada equilibrio de la región queda determinado por su {}, que resuelve una sola ecuación
Each solution gives an equilibrium there: Cada solución da un equilibrio en ella
On each piece the function is strictly monotone, so it has a zero there just if it changes sign:
  En cada trozo la función es estrictamente monótona, luego tiene allí un cero si y solo si cambia de signo
On each piece the function is strictly convex or concave, so its signs at the ends give the count:
  En cada trozo la función es estrictamente convexa o cóncava, luego sus signos en los extremos dan el número de
  ceros
The function is smooth inside the interval: La función es suave en el interior del intervalo
Between the cuts: Entre los puntos de corte
Each of these zeros is isolated exactly or in ball arithmetic:
  Cada uno de estos ceros se aísla de forma exacta o con aritmética de bolas
There are at least {}: Hay al menos {}
Two interior points, a full turn apart, have the same image:
  Dos puntos interiores, separados por una vuelta completa, tienen la misma imagen

# Proofs for people
(The check uses {}.): (La comprobación usa {}.)
'{} and {}': '{} y {}'
a substitution that makes the signs evident: una sustitución que hace evidentes los signos
a sum of squares: una suma de cuadrados
derivative: derivada
second derivative: segunda derivada
interval bounds: cotas por intervalos
the addition of angles: la suma de ángulos
the inequality of the means: la desigualdad de las medias
the intermediate value theorem: el teorema del valor intermedio
the isolation of roots: el aislamiento de raíces
the mean value theorem: el teorema del valor medio
the monotonicity of the functions: la monotonía de las funciones
the quadratic formula: la fórmula cuadrática
A block of order 2 has the trace {} and the determinant {}: Un bloque de orden 2 tiene traza {} y determinante {}
A saddle has eigenvalues on both sides of the imaginary axis, and none on it:
  Un punto de silla tiene valores propios a ambos lados del eje imaginario y ninguno sobre él
A stable node is a point whose eigenvalues are real and negative:
  Un nodo estable es un punto de valores propios reales y negativos
Along solutions,: A lo largo de las soluciones,
An unstable node is a point whose eigenvalues are real and positive:
  Un nodo inestable es un punto de valores propios reales y positivos
As solutions stay in that set, the equations of the model then force {}:
  Como las soluciones permanecen en ese conjunto, las ecuaciones del modelo imponen {}
At a stable focus all real parts are negative, and some eigenvalue is not real:
  En un foco estable todas las partes reales son negativas y algún valor propio no es real
At an unstable focus all real parts are positive, and some eigenvalue is not real:
  En un foco inestable todas las partes reales son positivas y algún valor propio no es real
At each equilibrium there, the trace and the determinant are positive:
  En cada equilibrio de ese conjunto, la traza y el determinante son positivos
At such an equilibrium {}: En tal equilibrio, {}
At the critical value the trace is zero and the determinant positive:
  En el valor crítico la traza es nula y el determinante, positivo
Blow up the point until all equilibria on the divisor are elementary, and read off their types:
  Se explota el punto hasta que todos los equilibrios del divisor sean elementales, y se leen sus tipos
Bring each relation to one side, multiply out and factor:
  En cada relación se pasa todo a un miembro, se desarrolla y se factoriza
By Hopf's theorem, that is the bifurcation claimed: Por el teorema de Hopf, esa es la bifurcación enunciada
By LaSalle's principle, a bounded solution tends to an invariant set where the derivative is 0:
  Por el principio de LaSalle, toda solución acotada tiende a un conjunto invariante donde la derivada es 0
By Lyapunov's theorem, the strict minimum makes the equilibrium stable:
  Por el teorema de Liapunov, el mínimo estricto hace estable el equilibrio
By assumption, {}: Por hipótesis, {}
By the chain rule, the new system gives {}: Por la regla de la cadena, el nuevo sistema da {}
By the chain rule, the two systems agree up to the time factor:
  Por la regla de la cadena, ambos sistemas coinciden salvo por el factor de tiempo
By the equilibrium equations the cross terms cancel, and along solutions:
  Por las ecuaciones de equilibrio se cancelan los términos cruzados, y a lo largo de las soluciones
By the equilibrium equations, the Jacobian there is: Por las ecuaciones de equilibrio, la matriz jacobiana allí es
Call the function {}: Llámese {} a la función
Differentiate the right-hand sides. Multiplied out, each entry equals the one claimed:
  Se derivan los segundos miembros. Al desarrollar, cada elemento coincide con el enunciado
Each term rises as its variable leaves the equilibrium, so {} is least just there:
  Cada término crece cuando su variable se aleja del equilibrio, luego {} alcanza su mínimo solo allí
Evaluated with rigorous bounds, the value is about {}: Evaluado con cotas rigurosas, el valor es aproximadamente {}
Exact isolation of the roots shows that there is none in the range:
  El aislamiento exacto de las raíces muestra que no hay ninguna en el rango
'Factor the equations, and set one factor of each to zero: that gives all solutions':
  'Se factorizan las ecuaciones y se anula un factor de cada una: así se obtienen todas las soluciones'
Factored,: Al factorizar,
For {}, bring everything to one side and factor: En {}, se pasa todo a un miembro y se factoriza
If that solution were bounded, this rate would be zero at one of its limit points:
  Si esa solución estuviera acotada, esta derivada se anularía en alguno de sus puntos límite
In Liénard's form, up to a change of scale, its damping is {} and its restoring force is:
  En la forma de Liénard, salvo un cambio de escala, su amortiguamiento es {} y su fuerza recuperadora es
In the plane, the point is a saddle just if the product of the eigenvalues is negative:
  En el plano, el punto es de silla si y solo si el producto de los valores propios es negativo
It has the eigenvalue {}: Tiene el valor propio {}
It has the eigenvalues {}: Tiene los valores propios {}
It keeps one sign, and vanishes on no open set: No cambia de signo ni se anula en ningún abierto
Multiplied out,: Al desarrollar,
Multiplied out, the two sides of each relation are the same: Al desarrollar, los dos miembros de cada relación coinciden
Multiplied out, these are the original right-hand sides: Al desarrollar, estos son los segundos miembros originales
Multiply the field by the Dulac function: Multiplíquese el campo por la función de Dulac
Multiplying out confirms: Al desarrollar se confirma
No solution gets back to the line {}, so no periodic orbit touches it:
  Ninguna solución vuelve a la recta {}, luego ninguna órbita periódica la toca
Since {} tends to infinity with each variable, every solution is bounded:
  Como {} tiende a infinito con cada variable, toda solución está acotada
So by the fluctuation lemma, in the limit: Luego, por el lema de fluctuación, en el límite
So every solution is bounded: Luego toda solución está acotada
So it is stable and attracts every solution from the region:
  Luego es estable y atrae a toda solución que parte de la región
So the function is strictly monotone. By the intermediate value theorem it has one zero if its signs at the ends differ, and otherwise none:
  Luego la función es estrictamente monótona. Por el teorema del valor intermedio, tiene un cero si sus signos en los extremos difieren y, si no, ninguno
So {} and {}: Luego {} y {}
Solutions cross the line {}, so no periodic orbit in the region touches it:
  Las soluciones cruzan la recta {}, luego ninguna órbita periódica de la región la toca
'By Grönwall''s lemma solutions keep {}: the derivative of {} is a multiple of it plus':
  'Por el lema de Grönwall las soluciones conservan {}: la derivada de {} es un múltiplo suyo más'
Solutions keep {}, since at the boundary: Las soluciones conservan {}, pues en la frontera
Solutions keep {}, since the derivative of each of these is a continuous multiple of it:
  Las soluciones conservan {}, pues la derivada de cada una de estas funciones es un múltiplo continuo de ella
Solutions keep {}, since {} are continuous multiples of {}:
  Las soluciones conservan {}, pues {} son múltiplos continuos de {}
Solutions keep {}, since {} is a continuous multiple of {}:
  Las soluciones conservan {}, pues {} es un múltiplo continuo de {}
Substituted, each listed point solves the equilibrium equations, and lies in the region:
  Al sustituir, cada punto indicado cumple las ecuaciones de equilibrio y está en la región
Suppose that {}: Supóngase que {}
Take the Lyapunov function: Tómese la función de Liapunov
The Jacobian there is: La matriz jacobiana allí es
The assumed equations give {}: Las ecuaciones supuestas dan {}
The assumptions give: Las hipótesis dan
The assumptions imply all that these steps need: Las hipótesis implican todo lo que estos pasos requieren
The change is smooth and one-to-one, and maps into the original domain:
  El cambio es diferenciable e inyectivo, y toma valores en el dominio original
The claim follows by comparing signs: La afirmación se sigue al comparar los signos
The closed invariant set {} holds a solution from the region, and in it:
  El conjunto cerrado e invariante {} contiene una solución que parte de la región, y en él
The conditions of the definition are checked one by one: Las condiciones de la definición se comprueban una por una
The derivative is zero only at the point: La derivada solo se anula en el punto
The digits are confirmed by rigorous bounds: Las cifras se confirman con cotas rigurosas
The divergence is, up to a positive factor,: La divergencia es, salvo un factor positivo,
The divergence keeps one sign, and vanishes on no open set:
  La divergencia no cambia de signo ni se anula en ningún abierto
The eigenvalues are the roots of: Los valores propios son las raíces de
The equilibria in the region are the points with {}, where: Los equilibrios de la región son los puntos con {}, donde
The equilibria in the region are the points with {}, where {} and:
  Los equilibrios de la región son los puntos con {}, donde {} y
The exact value is: El valor exacto es
The exact value is {}, which is about {}: El valor exacto es {}, aproximadamente {}
The function increases along each ray from the point, so that is its strict minimum:
  La función crece a lo largo de cada semirrecta que parte del punto, que es por tanto su mínimo estricto
The function {} is bounded, since where it is large the dominant terms give:
  La función {} está acotada, pues donde es grande los términos dominantes dan
The laws of the elementary functions confirm: Las reglas de las funciones elementales confirman
The limit set thus lies in the closure of the set claimed, and solutions tend to it:
  Así, el conjunto límite está en la clausura del conjunto enunciado, y las soluciones tienden a él
The limits and integrals are worked out, or bounded, by the rules of calculus:
  Los límites y las integrales se calculan, o se acotan, con las reglas del cálculo
The next-generation matrix is: La matriz de la siguiente generación es
The other eigenvalues are the roots of: Los demás valores propios son las raíces de
The point is hyperbolic just if no eigenvalue lies on the imaginary axis:
  El punto es hiperbólico si y solo si ningún valor propio está en el eje imaginario
The set is convex, so by the Bendixson-Dulac criterion it holds no periodic orbit:
  El conjunto es convexo, luego por el criterio de Bendixson-Dulac no contiene órbitas periódicas
The solutions of this equation are counted directly: Las soluciones de esta ecuación se cuentan directamente
The variable {} is bounded, since where it is large the dominant terms give:
  La variable {} está acotada, pues donde es grande los términos dominantes dan
The {} with respect to {} has no zero in the interval: La {} respecto de {} no se anula en el intervalo
The {} with respect to {} vanishes at most at {}: La {} respecto de {} se anula a lo sumo en {}
There {}: Allí {}
These are the original right-hand sides times the positive factor:
  Estos son los segundos miembros originales multiplicados por el factor positivo
These cases leave none out: No hay más casos
This is a case of the theorem on {}: Es un caso del teorema sobre {}
To six digits, the function vanishes at {}: Con seis cifras, la función se anula en {}
Under the assumptions, this is so if and only if: Bajo las hipótesis, esto ocurre si y solo si
Where {} in the limit set, the derivative {} is not 0: Donde {} en el conjunto límite, la derivada {} no es 0
Where {}: Si {}
Write {} for the equilibrium: Sea {} el equilibrio
Write {}: Sea {}
On the face {},: En la cara {},
So by Nagumo's theorem, solutions keep: Luego, por el teorema de Nagumo, las soluciones conservan
Solutions that start on the boundary leave it at once, and from then on:
  Las soluciones que parten de la frontera la abandonan de inmediato, y desde entonces
The point does not attract a region that holds another equilibrium, or comes near a sink:
  El punto no atrae a una región que contenga otro equilibrio o se acerque a un sumidero
Its spectral radius is: Su radio espectral es
Elsewhere it fails, for one of these reasons: En los demás casos no se cumple, por alguna de estas razones
The equations for {} form a system by themselves, in which:
  Las ecuaciones de {} forman un sistema por sí solas, en el que

it was neither proved for all the functions nor refuted for one:
  no se demostró para todas las funciones ni se refutó para ninguna
the assumptions on a function mention the parameter that varies:
  las hipótesis sobre una función mencionan el parámetro que varía
By Hadamard's lemma, {} with a smooth last factor: Por el lema de Hadamard, {} con un último factor suave

By the mean value theorem, for some {} between {} and {},: Por el teorema del valor medio, para algún {} entre {} y {},
By Taylor's theorem, for some {} between {} and {},: Por el teorema de Taylor, para algún {} entre {} y {},
If the sign changes between {} and {}, the intermediate value theorem gives some {} with:
  Si el signo cambia entre {} y {}, el teorema del valor intermedio da algún {} con

# Equilibria and bifurcations
The point is an equilibrium: El punto es un equilibrio
The point is no equilibrium in the domain: El punto no es un equilibrio del dominio
The point is no equilibrium in the region: El punto no es un equilibrio de la región
The characteristic polynomial shows whether the point is of the type '{}':
  El polinomio característico indica si el punto es del tipo «{}»
"{}, so the point is {}": "{}, luego el punto es {}"
Every eigenvalue has a negative real part: Todos los valores propios tienen parte real negativa
An eigenvalue has a positive real part, and the domain's interior reaches the point:
  Un valor propio tiene parte real positiva y el interior del dominio llega hasta el punto
Zero is a simple eigenvalue, and {}: Cero es un valor propio simple, y {}
Zero is not a simple eigenvalue, or not alone on the axis:
  Cero no es un valor propio simple, o no es el único sobre el eje imaginario
on the centre manifold {}: sobre la variedad central {}
the parameter and the square of the state both enter: intervienen tanto el parámetro como el cuadrado del estado
two branches cross, and the square of the state enters: se cruzan dos ramas e interviene el cuadrado del estado
two branches cross, and the cube of the state enters, but not its square:
  se cruzan dos ramas e interviene el cubo del estado, pero no su cuadrado
The branch that enters the domain goes {}: La rama que entra en el dominio va {}
It is not so that {}: No es cierto que {}
The centre manifold attracts and consists of equilibria: La variedad central atrae y está formada por equilibrios
The centre manifold consists of equilibria: La variedad central está formada por equilibrios
The flow on the centre manifold starts at order {}: El flujo sobre la variedad central comienza en el orden {}
The flow on the attracting centre manifold starts at order {}, with a {} coefficient:
  El flujo sobre la variedad central atractora comienza en el orden {}, con coeficiente {}
The flow on the attracting centre manifold starts at order {}, and its repelling side {}:
  El flujo sobre la variedad central atractora comienza en el orden {}, y su lado repulsor {}
lies beyond a wall of the domain that orbits cannot cross: queda tras una pared del dominio que las órbitas no cruzan
meets the domain: corta al dominio
Orbits turn around the point: Las órbitas giran alrededor del punto
Orbits turn around the point, and {}: Las órbitas giran alrededor del punto, y {}
the field is Hamiltonian: el campo es hamiltoniano
a reflection reverses the field: una reflexión invierte el campo
the field has an integrating factor, and so a first integral: el campo tiene un factor integrante y, por tanto, una integral primera
The field is linear: El campo es lineal
The field is quadratic, and three focus values vanish (Bautin): El campo es cuadrático y se anulan tres valores focales (Bautin)
The first Lyapunov coefficient is {}: El primer coeficiente de Liapunov es {}
An eigenvalue lies off the axis, so an orbit tends to the point:
  Hay un valor propio fuera del eje imaginario, luego una órbita tiende al punto
An orbit tends to the point in one direction of time: Una órbita tiende al punto en uno de los sentidos del tiempo
A segment of equilibria ends there: Allí termina un segmento de equilibrios
Nearby solutions move towards the point: Las soluciones cercanas se mueven hacia el punto
The flow preserves volume: El flujo conserva el volumen
Every sector attracts: Todos los sectores atraen
A solution leaves along a line in the domain: Una solución se aleja a lo largo de una recta del dominio
An orbit in the domain comes from the point: Una órbita del dominio sale del punto
"The sectors are: {}": "Los sectores son: {}"
Positive definite in the displacements from the point: Definida positiva en los desplazamientos respecto del punto
The function falls along every other orbit: La función decrece a lo largo de cualquier otra órbita
The function rises along every other orbit: La función crece a lo largo de cualquier otra órbita
The function never rises: La función nunca crece
The function is a first integral: La función es una integral primera
A simple pair of eigenvalues crosses the axis transversally, and no other lies on it:
  Un par simple de valores propios cruza transversalmente el eje imaginario, y no hay otro sobre él
No pair of eigenvalues is imaginary, or zero is an eigenvalue: Ningún par de valores propios es imaginario, o cero es valor propio
The real part of the pair has derivative zero along the branch of equilibria:
  La parte real del par tiene derivada nula a lo largo de la rama de equilibrios
"{}; the first Lyapunov coefficient is {}": "{}; el primer coeficiente de Liapunov es {}"
Orbits wind towards the point: Las órbitas se acercan al punto en espiral
Orbits wind away from the point: Las órbitas se alejan del punto en espiral
Closed orbits surround the point: El punto está rodeado de órbitas cerradas
Two pairs lie on the axis: Hay dos pares sobre el eje imaginario
the two eigenvalues that add up to zero are real: los dos valores propios que suman cero son reales
"{}, but another selected equilibrium does not share this": "{}, pero no así otro de los equilibrios considerados"
"In ball arithmetic, at the solution near {}: {}": "Con aritmética de bolas, en la solución próxima a {}: {}"
At some admitted value of {} the conditions hold: Las condiciones se cumplen para algún valor admisible de {}
At no admitted value of {} the conditions hold: Las condiciones no se cumplen para ningún valor admisible de {}
The matrix has no negative entry, so its spectral radius is its largest real eigenvalue:
  La matriz no tiene elementos negativos, luego su radio espectral es su mayor valor propio real
The eigenvalues that are not zero have one modulus: Los valores propios no nulos tienen el mismo módulo
The moduli of all eigenvalues are compared: Se comparan los módulos de todos los valores propios
Nowhere else in the range does a selected equilibrium meet the conditions:
  En ningún otro punto del rango cumple las condiciones un equilibrio seleccionado
Lyapunov coefficient {}, the first not zero, is {}: El coeficiente de Liapunov {}, el primero no nulo, es {}
there is a fold, since zero is a simple eigenvalue and {}: hay una silla-nodo, pues cero es valor propio simple y {}
The couplings form a tree with opposite signs on each link, no species feeds its own growth, and the damping reaches every species:
  Los acoplamientos forman un árbol con signos opuestos en cada arista, ninguna especie favorece su propio
  crecimiento y el amortiguamiento llega a todas
The field is linear, with no eigenvalue to the right and no Jordan block on the axis:
  El campo es lineal, sin valores propios a la derecha del eje ni bloques de Jordan sobre él
The field is linear, with a Jordan block on the axis: El campo es lineal, con un bloque de Jordan sobre el eje

# Structure
acyclicity: aciclicidad
comparison with a linear system: comparación con un sistema lineal
competitive exclusion: exclusión competitiva
compound matrices: matrices compuestas
conserved total: total conservado
convexity: convexidad
cooperative system: sistema cooperativo
degree: grado
Descartes' rule of signs: regla de los signos de Descartes
compartmental system: sistema compartimental
deficiency zero: deficiencia cero
limit system: sistema límite
negative feedback: realimentación negativa
diagonal dominance: dominancia diagonal
composite Lyapunov function: función de Lyapunov compuesta
diagonal stability: estabilidad diagonal
fixed point theorem: teorema del punto fijo
isoclines: isoclinas
linear cascade: cascada lineal
M-matrix: M-matriz
monotone reaction rates: velocidades de reacción monótonas
Perron Lyapunov function: función de Lyapunov de Perron
small gain: ganancia pequeña
Volterra function: función de Volterra
These sums are positive, and get names: Estas sumas son positivas y reciben un nombre
Where this is extreme its derivative is zero, so on a compact invariant set: Donde esto es extremo su derivada es cero, así que en un conjunto compacto invariante
The rate is at most that of the linear system: La tasa no supera la del sistema lineal
A stable linear system bounds these, so on a compact invariant set: Un sistema lineal estable las acota, así que en un conjunto compacto invariante
No orbit on which all are positive keeps up with it: Ninguna órbita en la que todas son positivas le sigue el paso
The left Perron vector of the linear system gives a Lyapunov function, so on a compact invariant set: El vector de Perron izquierdo del sistema lineal da una función de Lyapunov, así que en un conjunto compacto invariante
The point is the only compact invariant set, so it is stable and every solution tends to it: El punto es el único conjunto compacto invariante, así que es estable y toda solución tiende a él
What is present at the start supplies the rest, so that from then on: Lo que está presente al inicio alimenta al resto, de modo que desde entonces
Each variable damps itself more than the others drive it, so on a compact invariant set: Cada variable se amortigua más de lo que las otras la impulsan, así que en un conjunto compacto invariante
A sum of Volterra functions has a negative definite derivative, so on a compact invariant set: Una suma de funciones de Volterra tiene derivada definida negativa, así que en un conjunto compacto invariante
Squares of totals and Volterra functions have a sum that falls, so on a compact invariant set: Los cuadrados de totales y las funciones de Volterra tienen una suma que decrece, así que en un conjunto compacto invariante
No loop amplifies a relative deviation, so on a compact invariant set: Ningún lazo amplifica una desviación relativa, así que en un conjunto compacto invariante
The largest rate of a reaction falls and the smallest rises, so on a compact invariant set: La mayor velocidad de reacción baja y la menor sube, así que en un conjunto compacto invariante
V is an M-matrix, so the radius is the r at which the leading eigenvalue of F/r - V is zero: V es una M-matriz, así que el radio es el r en el que el valor propio dominante de F/r - V es cero
The last pivot of the linear part has the sign of its leading eigenvalue: El último pivote de la parte lineal tiene el signo de su valor propio dominante
The Jacobian is block triangular, and each block has its eigenvalues to the left: La matriz jacobiana es triangular por bloques, y cada bloque tiene sus valores propios a la izquierda
A block of the Jacobian is a Metzler matrix with a positive eigenvalue: Un bloque de la matriz jacobiana es una matriz de Metzler con un valor propio positivo
The first column of Routh's table gives the signs: La primera columna de la tabla de Routh da los signos
With the weights of Kirchhoff's matrix tree theorem the sum of these functions never rises, by the inequality of the means. So on a compact invariant set: Con los pesos del teorema de Kirchhoff la suma de estas funciones nunca crece, por la desigualdad de las medias. Así, en un conjunto compacto invariante
The derivative is a sum of terms t - 1 - log(t) with negative coefficients, so: La derivada es una suma de términos t - 1 - log(t) con coeficientes negativos, así que
This flux saturates, so its ratio lies nearer to 1: Este flujo se satura, así que su razón queda más cerca de 1
One of the functions is: Una de las funciones es
The other terms of {}' draw it to the equilibrium: Los demás términos de {}' la acercan al equilibrio
The solutions have a compact attractor in a convex set, so it holds an equilibrium: Las soluciones tienen un atractor compacto en un conjunto convexo, así que este contiene un equilibrio
The solutions that keep from the face have a compact attractor, which holds an equilibrium: Las soluciones que se apartan de la cara tienen un atractor compacto, que contiene un equilibrio
The flow keeps an order and has just one equilibrium, so on a compact invariant set: El flujo conserva un orden y tiene un solo equilibrio, así que en un conjunto compacto invariante
The indices add up to 1, so there is one equilibrium: Los índices suman 1, así que hay un solo equilibrio
Each equilibrium has the index 1: Cada equilibrio tiene índice 1
The passive variables follow the others linearly: Las variables pasivas siguen linealmente a las demás
An equilibrium there would attract any other: Un equilibrio de allí atraería a cualquier otro
Two solutions of the lumped equations are the same: Dos soluciones de las ecuaciones agrupadas coinciden
There {} cannot all rest: Allí {} no pueden estar todas en reposo
No solution on which these are present comes near the face where they are not: Ninguna solución en la que están presentes se acerca a la cara donde no lo están
Near the point the absent variables grow: Cerca del punto las variables ausentes crecen
The flow is monotone, so a limit set that is not the unstable equilibrium is a periodic orbit: El flujo es monótono, así que un conjunto límite distinto del equilibrio inestable es una órbita periódica
The Lozinskii measure of the second compound matrix is negative: La medida de Lozinskii de la segunda matriz compuesta es negativa
By the closing lemma only equilibria recur, so on a compact invariant set: Por el lema de cierre solo los equilibrios son recurrentes, así que en un conjunto compacto invariante
Along a periodic orbit a Volterra function is constant, and so is one species after another: A lo largo de una órbita periódica una función de Volterra es constante, y también lo es una especie tras otra
Solutions shrink all areas: Las soluciones contraen todas las áreas
The equilibrium is unstable: El equilibrio es inestable
The total {} is conserved, and has other values nearby: El total {} se conserva y toma otros valores cerca
So in the limit,: Así, en el límite,
On the domain, {} can go: En el dominio se puede eliminar {}
The logarithm of {} falls behind {} at a steady rate: El logaritmo de {} se rezaga respecto de {} a un ritmo constante
Term by term, the rate of {} is at most its linear part: Término a término, la tasa de {} no supera su parte lineal
An excess in a compartment can only move on or leak out, so on a compact invariant set: Un exceso en un compartimento solo puede pasar a otro o salir, así que en un conjunto compacto invariante
In the limit the rate is: En el límite la tasa es
"{} is a Dulac function": "{} es una función de Dulac"
The limit system is planar, so on a compact invariant set: El sistema límite es plano, así que en un conjunto compacto invariante
The network is weakly reversible and has deficiency zero, so on a compact invariant set: La red es débilmente reversible y tiene deficiencia cero, así que en un conjunto compacto invariante
One equilibrium is: Un equilibrio es
No loop is positive, so there is at most one equilibrium: Ningún ciclo es positivo, así que hay a lo sumo un equilibrio
A stable linear system bounds {}: Un sistema lineal estable acota {}
"{} falls wherever it is large": "{} decrece donde es grande"
In ball arithmetic, {} equilibria are enclosed in the region: En aritmética de bolas se encierran {} equilibrios en la región
By the signs of its coefficients, and at the ends, it has from {} to {} roots there: Por los signos de sus coeficientes y en los extremos, tiene allí de {} a {} raíces
The function turns at most once, so it has at most two zeros: La función cambia de sentido a lo sumo una vez, así que tiene a lo sumo dos ceros
Between two zeros the function turns, and it does so only once: Entre dos ceros la función cambia de sentido, y lo hace una sola vez
Where derivative {} is zero: Donde la derivada de orden {} es cero
So there are at most {} zeros: Así, hay a lo sumo {} ceros
At an equilibrium, {} is a zero of: En un equilibrio, {} es un cero de
With that slope the determinant is negative: Con esa pendiente el determinante es negativo
On the limit set, with these integrals,: En el conjunto límite, con estas integrales,
The leading eigenvalue crosses zero, and by the signs along its eigenvectors the branch goes {}: El valor propio dominante cruza el cero y, por los signos a lo largo de sus vectores propios, la rama va {}
It is a saddle: Es un punto silla
Wherever it turns: Donde cambia de sentido

# Regions
On the limit set,: En el conjunto límite,
From here on, {} stands for {}: En adelante, {} representa {}
The solution through this state leaves the region there, as the Lie derivatives show:
  La solución que pasa por este estado sale allí de la región, como muestran las derivadas de Lie
"The field is not Lipschitz at this state: solutions reach or leave the axis in finite time":
  "El campo no es lipschitziano en este estado: las soluciones llegan al eje o lo abandonan en tiempo finito"
The first Lie derivative that is not zero gives the side on which a solution runs:
  La primera derivada de Lie no nula indica el lado por el que discurre una solución
No solution leaves the region: Ninguna solución sale de la región
The derivative of this function is a continuous multiple of it, so solutions keep:
  La derivada de esta función es un múltiplo continuo de ella, luego las soluciones conservan
On the face {} the field does not point out: En la cara {} el campo no apunta hacia fuera
The field points out of no face: El campo no apunta hacia fuera en ninguna cara
The region is a union of invariant ones: La región es una unión de regiones invariantes
By Grönwall's lemma, solutions keep: Por el lema de Grönwall, las soluciones conservan
The field is not defined on the edge of: El campo no está definido en el borde de
Solutions in the region go on in it: Las soluciones de la región continúan en ella
Solutions outside come from outside: Las soluciones exteriores vienen del exterior
The field does not carry solutions out: El campo no saca a las soluciones
The field is Lipschitz: El campo es lipschitziano
The boundary is regular: La frontera es regular
A solution is on the axis always or never: Una solución está en el eje siempre o nunca
Solutions that start on this face enter at once: Las soluciones que parten de esta cara entran de inmediato
Each variable is bounded in turn: Se acotan las variables una tras otra
"{} is bounded: where it is large, the dominant terms give": "{} está acotada: donde es grande, los términos dominantes dan"
"{} stays away from 0: where it is small, the dominant terms give":
  "{} se mantiene lejos de 0: donde es pequeña, los términos dominantes dan"
"{} does not rise above {}": "{} no supera {}"
"{} is bounded because": "{} está acotada porque"
Its sublevel sets are compact: Sus conjuntos de subnivel son compactos
Every solution is bounded: Toda solución está acotada
Each solution is bounded, so it tends to its limit set: Cada solución está acotada, luego tiende a su conjunto límite
So the limit set is in the closure of the region: Así, el conjunto límite está en la clausura de la región
A solution keeps its distance from the region: Una solución se mantiene a distancia de la región
The region is empty: La región es vacía
This rate is positive: Esta tasa es positiva
This rate is positive, except at single moments: Esta tasa es positiva, salvo en instantes aislados
A function increases throughout a closed invariant set, so its solutions are unbounded:
  Una función crece en todo un conjunto cerrado invariante, luego sus soluciones no están acotadas
This equilibrium is itself a solution from the region: Este equilibrio es él mismo una solución que parte de la región
A solution from the region starts in it: Una solución que parte de la región comienza en él
This equilibrium is a sink, and the region comes arbitrarily near it:
  Este equilibrio es un sumidero, y la región se le acerca tanto como se quiera
The lower limit of {} is not negative, since it cannot come to rest below 0:
  El límite inferior de {} no es negativo, pues no puede detenerse por debajo de 0
Solutions go on wherever they get to: Las soluciones continúan allí adonde llegan
In the limit,: En el límite,
The limit set is the point: El conjunto límite es el punto
The limit set holds an orbit of the system on: El conjunto límite contiene una órbita del sistema en
The function has its strict minimum at the point: La función alcanza su mínimo estricto en el punto
It increases away from the point: Crece al alejarse del punto
The function is smooth on this convex set: La función es suave en este conjunto convexo
The point is the strict minimum: El punto es el mínimo estricto
The function does not increase along solutions: La función no crece a lo largo de las soluciones
The function decreases along solutions: La función decrece a lo largo de las soluciones
Take the function with the gradient {}: Se toma la función de gradiente {}
On an invariant set where the derivative is zero,: En un conjunto invariante donde la derivada es nula,
The function rises as {} moves from the point: La función crece cuando {} se aleja del punto
The function's minimum makes the point stable: El mínimo de la función hace que el punto sea estable
The solution from this state never gets to the side of {} = 0 where the point is:
  La solución que parte de este estado nunca llega al lado de {} = 0 en el que está el punto
The point is asymptotically stable: El punto es asintóticamente estable
Each other equilibrium lies on an open face, from which solutions near it do not come closer:
  Los demás equilibrios están en caras abiertas, a las que no se acercan las soluciones próximas
A periodic orbit would surround an equilibrium, but there is none inside:
  Una órbita periódica rodearía un equilibrio, pero no hay ninguno en el interior
Neither a periodic orbit nor another equilibrium can be in the limit set without the point:
  Ni una órbita periódica ni otro equilibrio pueden estar en el conjunto límite sin el punto
The field is smooth on the closed trap: El campo es suave en la región atrapante cerrada
A bounded solution tends to an equilibrium: Una solución acotada tiende a un equilibrio
Equilibria are isolated: Los equilibrios son aislados
The divergence keeps one sign: La divergencia no cambia de signo
The divergence takes both signs: La divergencia toma ambos signos
The divergence vanishes on an open set: La divergencia se anula en un abierto
It vanishes on no open set: No se anula en ningún abierto
The field is smooth on this convex set: El campo es suave en este conjunto convexo
With the factor {} the divergence keeps one sign on a simply connected set:
  Con el factor {} la divergencia no cambia de signo en un conjunto simplemente conexo
Solutions tend to a point outside the region: Hay soluciones que tienden a un punto exterior a la región
The cross terms of the derivative cancel: Los términos cruzados de la derivada se cancelan
No term is positive: Ningún término es positivo
"{} is monotone, so in the limit": "{} es monótona, luego en el límite"
A bounded solution exists for all time: Una solución acotada existe para todo tiempo
This does not fall where it is small, so it keeps away from 0:
  Esta función no decrece donde es pequeña, luego se mantiene lejos de 0
The field is multiplied by the positive factor: El campo se multiplica por el factor positivo
"{} does not fall below {}": "{} no baja de {}"

# Orbits
Along each solution in the region, the speed falls: A lo largo de cada solución en la región, la rapidez disminuye
The plane repels, so no periodic orbit in it is stable: El plano repele, luego ninguna órbita periódica suya es estable
The energy {} along every orbit, which its values at the two points contradict:
  La energía {} a lo largo de toda órbita, lo que contradice sus valores en los dos puntos
"For {} = {}, the {} lies in {}": "Para {} = {}, el {} está en {}"
"{}' at the start": "{}' en el inicio"
"{}' at the end": "{}' en el final"
"`until` is negative": "`until` es negativo"
the assumptions do not admit {} = {}: las hipótesis no admiten {} = {}
sectors are a planar notion: los sectores solo tienen sentido en el plano
a transform needs two models: una transformación requiere dos modelos
A scalar autonomous equation has only constant periodic solutions; here that of:
  Una ecuación autónoma escalar solo tiene soluciones periódicas constantes; aquí, la de
No periodic orbit exists, as every equilibrium is a saddle in the convex set:
  No hay órbitas periódicas, pues todo equilibrio es un punto de silla en el conjunto convexo
The field is a gradient, whose potential grows along solutions:
  El campo es un gradiente, cuyo potencial crece a lo largo de las soluciones
Only equilibria are periodic: Solo los equilibrios son periódicos
This is monotone, and so constant on a periodic orbit: Esto es monótono y, por tanto, constante sobre una órbita periódica
A planar {} flow has no periodic orbit: Un flujo plano {} no tiene órbitas periódicas
Every solution in the region tends to one point: Toda solución de la región tiende a un mismo punto
No periodic orbit of the region touches the line: Ninguna órbita periódica de la región toca la recta
Every periodic orbit of the region lies on the invariant plane: Toda órbita periódica de la región está en el plano invariante
The flow has a first integral, by the integrating factor: El flujo tiene una integral primera, con el factor integrante
The variable {} obeys an equation of Liénard's type: La variable {} cumple una ecuación de tipo Liénard
The flow is a Gause system with the prey {}: El flujo es un sistema de Gause con presa {}
Any equilibrium is a {}: Todo equilibrio es de tipo {}
There is at most one periodic orbit, and it is {}: Hay a lo sumo una órbita periódica, y es {}
The quotient f/g is monotone: El cociente f/g es monótono
There is no periodic orbit: No hay órbitas periódicas
Far out, the damping is positive and the force restores: Lejos del origen, el amortiguamiento es positivo y la fuerza es recuperadora
By the Butler-McGehee lemma, each solution keeps to a compact part of the set:
  Por el lema de Butler y McGehee, cada solución permanece en una parte compacta del conjunto
Solutions stay bounded in the closed set: Las soluciones permanecen acotadas en el conjunto cerrado
At each equilibrium on the axes, a missing coordinate grows: En cada equilibrio de los ejes crece una coordenada ausente
The set is not empty: El conjunto no es vacío
There is a periodic orbit: Existe una órbita periódica
There is a stable limit cycle: Existe un ciclo límite estable
There is a limit cycle: Existe un ciclo límite
At each equilibrium there: En cada equilibrio de ese conjunto
By Krawczyk's test on the return map, enclosed in {} Taylor steps, a periodic orbit passes close to {} and returns after a time of about {}:
  Por el criterio de Krawczyk para la aplicación de retorno, acotada en {} pasos de Taylor, una órbita
  periódica pasa cerca de {} y regresa tras un tiempo aproximado de {}
It is hyperbolic and {}: Es hiperbólica y de tipo {}
It is of a stability that is not settled: Su estabilidad no se ha determinado
A centre is surrounded by infinitely many periodic orbits: Un centro está rodeado de infinitas órbitas periódicas
No periodic orbit is isolated: Ninguna órbita periódica es aislada
The count allows every number: El recuento admite cualquier número
A validated Taylor integration encloses the solution up to t = {}: Una integración de Taylor validada acota la solución hasta t = {}
It returns to a segment on which a first integral is strictly monotone, so it is periodic:
  Regresa a un segmento en el que una integral primera es estrictamente monótona, luego es periódica
From then on it keeps to a small ellipsoid: A partir de entonces permanece en un pequeño elipsoide
At t = {} the enclosed solution meets the section where the return map contracts:
  En t = {} la solución acotada corta la sección donde la aplicación de retorno es contractiva
By a validated Taylor integration, at t = {} the solution is in {}: Por una integración de Taylor validada, en t = {} la solución está en {}
an ellipsoid that, by a quadratic Lyapunov function, the sink near {} attracts:
  un elipsoide al que, según una función de Liapunov cuadrática, atrae el sumidero próximo a {}
that set: ese conjunto
A coordinate is strictly monotone in the invariant set: Una coordenada es estrictamente monótona en el conjunto invariante
The enclosures confirm the claim: Las cotas confirman la afirmación
The enclosures contradict the claim: Las cotas contradicen la afirmación
the {} lies in {}: el {} está en {}
The energy is conserved, so an orbit is a piece of a level curve without equilibria:
  La energía se conserva, luego una órbita es un trozo de curva de nivel sin equilibrios
The energy is conserved, and differs at the two points: La energía se conserva y es distinta en los dos puntos
The potential is a single well with infinite walls: El potencial es un único pozo de paredes infinitas
The solution is periodic itself: La propia solución es periódica
The solution keeps to an invariant coordinate plane, which does not hold the point:
  La solución permanece en un plano coordenado invariante que no contiene al punto
A parabola through the two points is invariant: Una parábola que pasa por los dos puntos es invariante
The line through the two points is invariant: La recta que pasa por los dos puntos es invariante
The start lies off an invariant plane that repels near the point: El inicio está fuera de un plano invariante que repele cerca del punto
No other solution tends to a source: Ninguna otra solución tiende a una fuente
A coordinate that vanishes at the point grows near it: Una coordenada que se anula en el punto crece cerca de él
Near the point this function does not fall, though it would have to tend to -oo:
  Cerca del punto esta función no decrece, aunque tendría que tender a −∞
The point is a centre: El punto es un centro
An invariant cone encloses the two branches of the strongest unstable direction:
  Un cono invariante encierra las dos ramas de la dirección inestable más fuerte
Backward in time, a point close to the source tends to it: Hacia atrás en el tiempo, un punto próximo a la fuente tiende a ella
The orbits at one point keep to an invariant coordinate plane, which does not hold the other:
  Las órbitas de uno de los puntos permanecen en un plano coordenado invariante que no contiene al otro
An orbit leaves the start into a region that the end attracts: Una órbita sale del punto inicial hacia una región a la que atrae el final
One point is no equilibrium: Uno de los puntos no es un equilibrio
No orbit comes from a sink: Ninguna órbita sale de un sumidero
No orbit tends to a source: Ninguna órbita tiende a una fuente
No other orbit leaves the point, and neither reaches the other: Ninguna otra órbita sale del punto, y ninguna de las dos llega al otro
Solutions are monotone: Las soluciones son monótonas
The solution is monotone: La solución es monótona
The start is an equilibrium: El punto inicial es un equilibrio
The limit set holds no equilibrium, so it is a periodic orbit: El conjunto límite no contiene equilibrios, luego es una órbita periódica
A solution can tend only to a point where the field vanishes: Una solución solo puede tender a un punto donde el campo se anula
There is no periodic orbit to tend to: No hay ninguna órbita periódica a la que tender
No periodic orbit lies within a line: Ninguna órbita periódica está contenida en una recta
The divergence keeps its sign off an equilibrium, with: La divergencia no cambia de signo fuera de un equilibrio, con
Where its integral is not negative, f is positive: Donde su integral no es negativa, f es positiva
The integrals of f and g never both repeat a value: Las integrales de f y g nunca repiten valor a la vez
The values of f/g on the two sides are separated: Los valores de f/g a uno y otro lado están separados
With time reversed: Invirtiendo el tiempo
Periodic orbits are the circles without equilibria whose squared radius {} satisfies:
  Las órbitas periódicas son las circunferencias sin equilibrios cuyo radio al cuadrado {} cumple
The radius is monotone, and tends to the first zero of its rate:
  El radio es monótono y tiende al primer cero de su derivada
Periodic orbits need imaginary eigenvalues, and none is isolated:
  Las órbitas periódicas requieren valores propios imaginarios, y ninguna es aislada
Imaginary eigenvalues give infinitely many small periodic orbits:
  Los valores propios imaginarios dan infinitas órbitas periódicas pequeñas
There is no periodic orbit and no loop, so the only equilibrium is the limit set:
  No hay órbitas periódicas ni lazos, luego el único equilibrio es el conjunto límite
Solutions link each equilibrium, saddles aside, to the outside, so there is no other cycle:
  Hay soluciones que unen con el exterior cada equilibrio que no es silla, luego no hay otro ciclo
No cycle reaches this set, where the left side falls:
  Ningún ciclo alcanza este conjunto, donde el primer miembro decrece
Solutions tend to one point, but for those on a face that holds no periodic orbit:
  Las soluciones tienden a un punto, salvo las de una cara que no contiene órbitas periódicas
One solution leaves the point, and being monotone never returns:
  Una solución sale del punto y, por ser monótona, no regresa
"The model is linear, and not all of its solutions decay": "El modelo es lineal, y no todas sus soluciones decaen"
"The model is linear, so the point attracts everything": "El modelo es lineal, así que el punto lo atrae todo"
"The model is linear with a mode that grows: almost no solution is bounded": "El modelo es lineal con un modo que crece: casi ninguna solución es acotada"
"All its linear modes decay": "Todos sus modos lineales decaen"
'{} is uniformly bounded in the end: where it is large, the dominant terms give': '{} queda a la larga uniformemente acotada: donde es grande, los términos dominantes dan'
