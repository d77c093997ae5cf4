# The phrases of English and Spanish that the reader knows.
#
# Patterns match whole words, in lower case and without accents or hyphens. `§` is a formula and `#` a
# reference; they may be looked at, but not matched. At each word the first entry that matches wins, so
# longer phrases come first.

# Phrases that only look as if they said something.
- tag: FILLER
  en:
    - 'for (?:brevity|short|convenience|simplicity|example|instance|later use|reference|the sake of \w+)'
    - 'in (?:particular|fact|general|this model|terms of)'
    - 'as (?:follows|above|before|usual|claimed|required|expected|stated)|(?:with|in) respect to time'
    - 'of course|at once|at first|one (?:after|by) (?:one|another)|on the other hand'
    - '(?:routh hurwitz|stability) (?:criteri\w+|test|analysis|theorem)|(?:lasalle )?invariance principle'
    - '(?:lyapunov )?(?:asymptotic )?stability theorem|hopf(?: bifurcation)? theorem|positive constants? §'
    - '(?:upper|lower|block) (?:triangular|diagonal)|with the (?:appropriate|same|help)'
    - 'in forward time|for all (?:future|later|positive|forward) times?|for all times?'
    - '(?:and |while )?(?:keep(?:ing)?|leav(?:e|ing)|with) (?:all )?(?:the )?(?:other|remaining) (?:parameters?|values)(?: values)? (?:(?:the )?same|fixed|unchanged|as (?:before|above))'
    - 'as time (?:goes|tends) \w+(?: infinity)?'
  es:
    - 'por (?:ejemplo|simplicidad|brevedad|otra parte|otro lado)|en (?:particular|efecto|terminos de)'
    - 'para (?:abreviar|simplificar)|criterio de \w+|principio de invarian\w+'
- tag: ASSERTIVE
  en:
    - '(?<=and )so (?:is|are|does|do|has)|likewise(?= §)|the same (?:is true|holds|goes|applies)|in finite time'
    - 'negatively|compact(?! form| notation)|symmetric(?= matrix)|(?:(?<=creases )|(?<=grows ))\w+ly(?<!strictly)(?<!monotonically)'
    - '(?<=species )coexist(?! at §)'
  es: ['al igual que|lo mismo (?:ocurre|sucede|vale|pasa)']
- tag: EXISTS
  en: ['(?:both|all(?: three)?|the two) (?:species|populations) (?:are present|coexist)(?= at §)']
- tag: IN_ADDITION
  en: ['in addition|moreover|furthermore|further|also|additionally']
  es: ['ademas|tambien']
- tag: ALWAYS
  en:
    - 'for (?:all|every|any|each) (?:\w+ )?(?:values?|choices?|sets?) (?:of the |of )?(?:admissible |positive |model |feasible |permitted )*parameters?(?: values?| choices?| sets?)?'
    - 'for (?:all|every|any) (?:of the |of )?(?:admissible |positive |model |feasible |permitted )*parameters?(?: values?| choices?| sets?)?'
    - 'always|unconditionally|regardless of \w+ \w+|whatever the \w+(?: values)?(?: may be)?'
  es:
    - 'para (?:todos?(?: los)?|cualquier|cualesquiera) (?:valor(?:es)?|eleccion) (?:admisibles? |positivos? )?de(?: los|l)? parametros?'
    - 'para todos los parametros|siempre(?! que| y cuando)'
- tag: SPAN
  value: 'document'
  en:
    - 'throughout(?! this (?:sub)?section| the (?!paper|article|text))|henceforth|hereafter|from now on'
    - 'in what follows|in the sequel'
    - '(?:in|for) the (?:rest|remainder) of (?:this|the) (?:paper|article|work|note)'
    - 'standing (?:assumptions?|hypothes[ei]s)'
  es:
    - '(?:de (?:ahora|aqui) )?en adelante|en lo (?:que sigue|sucesivo)'
    - '(?:en todo|a lo largo de)l? (?:el |este )?(?:trabajo|articulo)'
- tag: SPAN
  value: 'section'
  en: ['(?:in|for|throughout) (?:the (?:rest|remainder) of )?(?:this|the) (?:sub)?section']
  es: ['en (?:el resto de |lo que resta de |toda )?(?:esta|la) (?:sub)?seccion']

# Conditions, and the words that join clauses.
- tag: CONDITION_FOR
  value: 'IFF'
  en: ['necessary and sufficient condition (?:for|that)']
  es: ['condicion necesaria y suficiente para(?: que)?']
- tag: CONDITION_FOR
  value: 'IF'
  en: ['sufficient condition (?:for|that)']
  es: ['condicion suficiente para(?: que)?']
- tag: CONDITION_FOR
  value: 'ONLY_IF'
  en: ['necessary condition (?:for|that)']
  es: ['condicion necesaria para(?: que)?']
- tag: IFF
  en:
    - 'if ,? ?and only if|iff|(?:precisely|exactly|just) (?:when|if|for|where)|when and only when'
    - '(?:is|are) equivalent to|amounts to|is the same as|(?:it )?is necessary and sufficient that'
  es:
    - 'es necesario y suficiente que|si ,? ?y (?:solo|solamente) si|ssi|equivale a|es equivalente a'
    - '(?:exactamente|precisamente|justo) (?:cuando|si|para)'
- tag: ONLY_IF
  en: ['only (?:if|when|for|under)|(?:it )?is necessary that']
  es: ['es necesario que|(?:solo|solamente|unicamente) (?:si|cuando|para)']
- tag: THAT_IS
  en: ['that is(?= ,| §| if| when| at| for)|i\.e|(?:or )?equivalently|in other words|namely']
  es: ['es decir|esto es|o sea|(?:o )?equivalentemente']
- tag: OTHERWISE
  value: 'reversed'
  en: ['(?:if|when) (?:the|this) (?:(?:reverse|opposite) inequality holds|inequality is reversed)']
- tag: OTHERWISE
  en: ['otherwise|in the (?:opposite|contrary) case']
  es: ['en (?:caso contrario|otro caso)|de lo contrario']
- tag: SAME_CASE
  en: ['(?:in|under) (?:that|this|which|these|the same|the latter) (?:case|conditions?|regime|range)']
  es: ['en (?:tal|ese|este|cuyo|dicho) caso']
- tag: SAME_CASE
  value: 'former'
  en: ['in the (?:former|first) case']
  es: ['en el primer caso']
- tag: ANY_REAL
  en: ['(?:is|are|(?:may|can) be) (?:any |an arbitrary |a |arbitrary )?real(?: numbers?| constants?| parameters?)|(?:may|can) (?:have|take|be of) either sign']
  es: ['(?:es|son) (?:un |cualquier )?(?:numeros?|parametros?) real(?:es)?(?: cualquiera| arbitrarios?)?']
- tag: UNLESS
  en: ['unless']
  es: ['a menos que|salvo (?:si|que|cuando)']
- tag: EITHER
  en: ['either']
- tag: NEITHER
  en: ['neither']
- tag: RESPECTIVELY
  en: ['respectively|resp\.?']
  es: ['respectivamente']
- tag: IF
  value: 'according'
  en: ['according (?:as|to whether)|depending on whether']
  es: ['segun(?: que| si)?(?= §)']
- tag: SUFFICES
  value: 'IFF'
  en: ['is (?:both )?necessary and sufficient for']
- tag: SUFFICES
  value: 'IF'
  en: ['(?:is sufficient|suffices) for']
- tag: HENCE
  en: ['(?:this |which )?(?:can|may) (?:also )?be (?:re)?(?:written|expressed) (?:as|in the form)(?= §)']
  es: ['se despeja']
- tag: HEDGE
  value: 'modal'
  en:
    - 'may|might|could|would(?! need| require| have to| mean| imply)|one of(?= §)|not only'
    - 'can(?! be (?:written|expressed|rewritten|seen|shown|verified|checked|computed|obtained|found)| see| show| write| check| verify| conclude)'
  es: ['pueden?(?! (?:escribir|expresar|ver|verificar|comprobar)\w*)|podria']
- tag: HEDGE
  en:
    - 'even (?:if|when|though)|except|not (?:necessarily|always)|need not|whether|possibl[ey]|seems?'
    - 'appears? to|suggests?|conjectur\w+|expect|sufficiently|(?:small|large) enough'
    - 'for (?:some|small|large|suitable|certain)|under (?:certain|suitable|some|appropriate)|typically'
    - 'usually|generically|almost|close to|near|nearly|slightly'
  es:
    - 'aun (?:si|cuando)|salvo|excepto|no necesariamente|parecen?|sugieren?|conjetur\w+'
    - 'suficientemente|para (?:ciert|algun)\w+|bajo ciertas|cerca de|casi'
- tag: CAVEAT
  value: 'lasting'
  en:
    - 'neglect\w*|ignor(?:e|ing)|replac(?:e|es|ed|ing)|analogue|(?:for|towards?) a contradiction|reversing time'
    - 'shift(?:ing|ed)?|translat(?:e|ing)|(?:is|are) now (?:raised|lowered|increased|reduced|halved|doubled)'
    - 'measured in units|discreti[sz]\w+'
  es: ['despreci\w+|reemplaz\w+|analogo discreto|por (?:el )?absurdo|traslad\w+']
- tag: CAVEAT
  en:
    - 'approximation|optimal(?! control)|un(?:harvested|exploited|controlled|perturbed|forced|vaccinated(?= model| system| case))'
    - 'revers(?:ed?|ing) time|time reversal|backward time|delay(?:s|ed)?|diffusion|noise|stochastic|seasonal\w*|without(?! loss| bound| further| proof| difficulty)|in the absence|to (?:first|leading|lowest) order'
    - 'in the (?:long run|limit)|would(?= need| require| have to| mean| imply)|afterwards|(?<=§ )direction|up to(?= §)|first(?= increases| decreases| rises| falls)'
    - '(?<=and )then(?= increases| decreases| rises| falls)|^(?:below|above|between|beyond)(?= the)'
    - 'in the (?!former|latter|first|second|opposite|contrary|same|present|general)\w+ case(?! §| , §| \( §| of §| where| when)'
  es: ['retardos?|difusion|ruido|estocastic\w+|sin(?! embargo| perdida)|en ausencia|a primer orden|a largo plazo']
- tag: CITED
  en:
    - 'et al|authors?|literature|classical|previous (?:work|stud)\w*|reported|claim(?:s|ed) that'
    - 'incorrect\w*|wrong\w*|erroneous\w*'
    - '(?<!we )(?<!have )(?<!be )(?<!is )(?:showed|proved|found|observed|established|argued) that'
    - 'earlier (?:version|paper|work)|compared? (?:with|to)|(?<=recall that )(?!the |a |we |it )\w+(?= obtained| found| gave)'
  es: ['trabajos (?:anteriores|previos)|autor(?:es)?|literatura|clasic[oa]|incorrect\w+|errone\w+']
- tag: IF
  en:
    - 'if|when(?:ever)?|wherever|(?:^|(?<=, ))(?:given|should)(?= §)|provided(?: that)?|(?:as|so) long as|as soon as|once'
    - 'in (?:the )?case(?: that| where| of| when)?'
    - 'under the (?:\w+ )?(?:conditions?|assumptions?|hypothes[ei]s|restrictions?)(?: that)?|subject to'
    - 'given that|(?:assuming|supposing)(?: that)?|it (?:suffices|is (?:sufficient|enough)) that'
  es:
    - 'si|cuando|siempre (?:y cuando|que)|con tal (?:de )?que|en (?:el )?caso(?: de| en)?(?: que)?'
    - 'mientras(?! que)|en cuanto|bajo (?:la|las) (?:condici|hipotesis)\w*|suponiendo(?: que)?'
    - '(?:basta|es suficiente) que'
- tag: EXCLUDE
  en: ['exclud(?:e|es|ing)|rules? out|precludes|disregard']
  es: ['exclu\w+|descart\w+']
- tag: DEFINED_BY
  en:
    - '(?:defined|determined)(?: implicitly)? (?:by|through)'
    - '(?:roots?|solutions?|zeros?) of(?! (?:the )?(?:system|model|#))|solves|such that'
  es:
    - 'definid[oa] (?:implicitamente )?por|(?:raiz|raices|solucion) (?:\w+ )?de(?!l sistema| #)'
    - 'tal(?:es)? que'
- tag: ASSUME
  en: ['(?:suppose|assume[ds]?|consider)(?: that)?|(?:label|order|number)(?: \w+){1,3} so that|restrict\w*|impose']
  es: ['sup(?:ongamos|onga|ongase|onemos|ondremos)(?: que)?|asum\w+(?: que)?|consider\w+']
- tag: LET
  en:
    - 'let(?! us)|letting|put(?:ting)?|(?<!the )(?<!a )(?<!this )(?<!that )(?<!parameter )(?<!invariant )set(?:ting)?(?= §)|setting'
    - 'defin(?:e|es|ed|ing)|writ(?:e|ing)|denot(?:e|es|ed|ing)|introduc(?:e|ing)|abbreviat\w+'
    - 'tak(?:e|ing)(?! (?:place|the form))|choos(?:e|ing)|fix(?:ing)?|keeping|construct'
  es:
    - '(?<!§ )sean?|defin(?:imos|amos|e|iendo)|escrib\w+|denot\w+|tom(?:amos|emos|ando|e)'
    - 'fij(?:amos|emos|ando)|ha(?:ciendo|cemos|gamos)|pon(?:iendo|emos|gamos)|eleg\w+'
- tag: SINCE
  en: ['since|because|recall(?:ing)? that|using(?: the fact)?(?: that)?']
  es: ['como(?! maximo)|puesto que|dado que|ya que|pues|porque|usando']
- tag: THEN
  en: ['then']
  es: ['entonces']
- tag: IMPLIES
  en: ['(?<=[§#] )(?:implies|ensures|guarantees)(?: that)?']
  es: ['(?<=[§#] )(?:implica|garantiza|asegura)(?: que)?']
- tag: HENCE
  en:
    - 'thus|hence|therefore|consequently|so(?: that)?|whence|it follows(?: that)?|for which|clearly'
    - 'obviously|note that|observe that'
    - '(?:we|one) (?:\w+ )?(?:ha(?:ve|s)|gets?|obtains?|finds?|sees?|deduces?|concludes?|arrives? at|computes?|are left with)(?: that)?'
    - '(?:gives?|giving|yields?|yielding|implies|shows|showing|leads to|ensures|guarantees|means|achieves)(?: that)?'
  es:
    - 'por (?:lo )?tanto|luego|asi(?: que)?|de (?:donde|modo que|manera que)|por lo que|en consecuencia'
    - 'resulta(?! positiv| ser| (?:in)?estable| local| global| asint| un)(?: que)?|notar que|notese que'
    - 'se (?:tiene|obtiene|sigue|deduce|cumple|verifica|concluye|encuentra)n?(?: que)?'
    - '(?:tenemos|obtenemos|encontramos|concluimos|implica|da)(?: que)?'
- tag: WHERE
  en: ['where|here|in which']
  es: ['donde|siendo|aqui']
- tag: WITH_RESPECT
  en: ['with respect to|as a function of|varying|vary']
  es: ['(?:con )?respecto (?:a|de)l?|al variar|en funcion de|variando']
- tag: WHERE
  value: 'with'
  en: ['with']
  es: ['con']
- tag: WANTED
  en:
    - 'requires?d?|needs?(?: to)?|must|should|suffices|sufficient|necessary'
    - '(?:in order )?to (?:show|prove|ensure|guarantee|find|have)|conditions?|criteri\w+|look(?:ing)? for'
    - 'asks?|solv(?:e|ing)|equating|want|cases?|border|remains to'
  es: ['exig\w+|requier\w+|necesit\w+|deben?|basta(?! notar)|condici(?:on|ones)|resolv\w+|igualando|buscamos|casos?']
- tag: ISOCLINE
  en: ['isoclines?|nullclines?|lines?|curves?|parabola|planes?|axis|axes']
  es: ['isoclinas?|nulclinas?|rectas?|curvas?|ejes?']

# What is talked about.
- tag: OUTSIDE
  value: 'optimal control'
  en: ['optimal controls?|pontryagin|hamiltonian|adjoint']
  es: ['control optimo']
- tag: OUTSIDE
  value: 'chaos'
  en: ['chao(?:s|tic)|strange attractor|lyapunov exponents?']
  es: ['caos|caotic\w+']
- tag: OUTSIDE
  value: 'weak persistence'
  en: ['(?:uniformly )?weakly (?:uniformly )?persistent|persists? weakly|persistent in (?:the )?mean']
  es: ['debilmente persistentes?']
- tag: PERSISTS
  value: 'permanent adjective'
  en: ['permanent']
  es: ['permanentes?']
- tag: PERSISTS
  value: 'uniform adjective'
  en: ['uniformly (?:strongly )?persistent|strongly uniformly persistent']
  es: ['uniformemente persistentes?']
- tag: PERSISTS
  value: 'uniform'
  en: ['uniformly persists?|persists? uniformly']
  es: ['persisten? uniformemente']
- tag: PERSISTS
  value: 'plain adjective'
  en: ['(?:strongly )?persistent']
  es: ['persistentes?']
- tag: PERSISTS
  value: 'plain'
  en: ['persists?|(?<=disease )(?:becomes|remains) endemic']
  es: ['persisten?']
- tag: OUTSIDE
  value: 'persistence in this wording'
  en: ['persist\w*|permanen\w+']
- tag: OUTSIDE
  value: 'an invariant manifold'
  en:
    - '(?:un)?stable (?:manifold|direction|subspace|branch)s?|separatri\w+|basins?(?: of attraction)?'
    - '(?:homo|hetero)clinic\w*'
  es: ['variedad(?:es)? (?:in)?estables?|cuencas? de atraccion']
- tag: BIFURCATION
  value: 'bogdanov-takens'
  en: ['(?:codimension (?:two|2) )?(?:bogdanov takens|takens bogdanov)(?: bifurcations?| points?)?(?: of codimension (?:two|2))?|bt (?:bifurcation|point)']
  es: ['(?:bifurcacion|punto) (?:de tipo |de )?(?:bogdanov takens|takens bogdanov)(?: de codimension (?:dos|2))?']
- tag: BIFURCATION
  value: 'bautin'
  en: ['(?:codimension (?:two|2) )?(?:bautin|generali[sz]ed hopf)(?: bifurcations?| points?)?(?: of codimension (?:two|2))?']
  es: ['(?:bifurcacion|punto) de (?:bautin|hopf generalizad[ao])(?: de codimension (?:dos|2))?']
- tag: BIFURCATION
  value: 'flip'
  en: ['(?:flip|period doubling)(?: bifurcations?)?']
  es: ['bifurcacion (?:de tipo |de )?(?:flip|(?:duplicacion|doblamiento) del? periodo)']
- tag: BIFURCATION
  value: 'neimark-sacker'
  en: ['n[ea]imark sacker(?: bifurcations?)?']
  es: ['bifurcacion de neimark sacker']
- tag: OUTSIDE
  value: 'a cusp, or a codimension,'
  en: ['cusp|codimension']
  es: ['cuspide']
- tag: OUTSIDE
  value: 'bistability'
  en: ['bi ?stab\w+']
  es: ['biestab\w+']
- tag: OUTSIDE
  value: 'neutral stability'
  en: ['(?:neutrally|marginally|lyapunov|structurally|semi) stable']
  es: ['neutralmente estable']
- tag: OUTSIDE
  value: 'the uniqueness of solutions'
  en: ['unique(?: \w+)? solutions?(?! of)|well posed|lipschitz']
  es: ['solucion unica']
- tag: QUANTITY
  value: 'reproduction'
  en: ['(?:(?:basic|control|effective) )?reproducti(?:on|ve) (?:number|ratio|rate)']
  es: ['numero (?:basico )?(?:reproductivo|de reproduccion)(?: basico)?']
- tag: QUANTITY
  value: 'tr'
  en: ['trace|sum of (?:the|its) (?:two |three )?eigenvalues']
  es: ['traza|suma de (?:los|sus) (?:autovalores|valores propios)']
- tag: QUANTITY
  value: 'det'
  en: ['(?<!characteristic )determinant|product of (?:the|its) (?:two |three )?eigenvalues']
  es: ['determinante|producto de (?:los|sus) (?:autovalores|valores propios)']
- tag: QUANTITY
  value: 'Re'
  en: ['real part of (?:the|these) (?:complex )?eigenvalues(?= (?:is|equals) §)']
- tag: QUANTITY
  value: 'sensitivity'
  en: ['(?:normali[sz]ed )?(?:forward )?(?:sensitivity ind(?:ex|ices)|elasticit(?:y|ies))']
  es: ['indices? de sensibilidad|elasticidad(?:es)?']
- tag: QUANTITY
  value: 'frequency'
  en: ['(?:angular )?frequency(?! dependen)']
  es: ['frecuencia(?: angular)?']
- tag: QUANTITY
  value: 'discriminant'
  en: ['discriminant']
  es: ['discriminante']
- tag: QUANTITY
  value: 'divergence'
  en: ['divergence']
  es: ['divergencia']
- tag: NEXT_GENERATION
  en: ['next generation|spectral radius|dominant eigenvalue(?= of §)|new infections?']
  es: ['(?:siguiente|proxima) generacion|radio espectral']
- tag: JACOBIAN
  en:
    - 'jacobians?|(?:variational|community|stability|derivative|state) matrix'
    - 'matrix of (?:first )?(?:partial )?derivatives|lineari[sz]\w+'
  es: ['jacobian[oa]s?|lineali[sz]\w+|matriz (?:comunitaria|variacional)']
- tag: EIGENVALUE
  en:
    - 'eigen ?values?|(?:characteristic|latent) roots?|spectrum|poles'
    - '(?<!floquet )(?<!lagrange )(?<!dulac )multipliers(?= (?:at|of|are))'
  es: ['valor(?:es)? propios?|(?:auto|eigen)valor(?:es)?|multiplicadores(?= (?:en|son))']
- tag: CIRCLE
  value: 'inside'
  en:
    - '(?:lie|lies|are|is) (?:strictly )?(?:inside|within|in the interior of) the (?:open )?unit (?:circle|dis[ck])'
    - 'are (?:less|smaller) than one in (?:modulus|absolute value)|have modul(?:us|i) (?:less|smaller) than one'
  es: ['(?:estan|quedan|caen|se encuentran) (?:dentro|en el interior) del (?:circulo|disco) (?:unidad|unitario)']
- tag: CHARACTERISTIC
  en: ['(?:characteristic|secular) \w+']
  es: ['(?:polinomio|ecuacion) caracteristic[oa]']
- tag: NON_REAL
  en: ['non ?real|complex(?: conjugates?)?']
  es: ['complejos(?: conjugados)?']
- tag: IMAGINARY
  en: ['(?:purely|pure) imaginary']
  es: ['imaginarios puros|puramente imaginarios']
- tag: REAL_PART
  en: ['real parts?']
  es: ['partes? real(?:es)?']
- tag: REAL
  en: ['real(?! numbers?)']
  es: ['reales']
- tag: BIFURCATION
  value: 'hopf'
  en: ['(?:andronov )?hopf(?: andronov)? bifurcations?|hopf(?! value| point| threshold)']
  es: ['bifurcacion(?:es)? de (?:andronov )?hopf']
- tag: BIFURCATION
  value: 'transcritical'
  en:
    - 'transcritical(?: bifurcations?)?|(?:exchanges?|swaps?) (?:their |its )?stabilit\w+'
    - 'exchange of stability'
  es: ['(?:bifurcacion )?transcritica|intercambi\w+ (?:de |su |la )?estabilidad']
- tag: BIFURCATION
  value: 'fold'
  en: ['(?:saddle node|fold|tangent) bifurcations?|(?<=in a )fold']
  es: ['bifurcacion (?:de tipo |de )?(?:silla nodo|nodo silla|pliegue)']
- tag: BIFURCATION
  value: 'pitchfork'
  en: ['pitchfork(?: bifurcations?)?']
  es: ['bifurcacion (?:de tipo |de )?(?:horquilla|tridente)']
- tag: LOSES
  en: ['loses(?: its)? stability']
  es: ['pierde (?:su |la )?estabilidad']
- tag: BIFURCATION
  value: 'any'
  en:
    - '(?:change|loss) of stability|changes(?: its)? stability'
    - 'stability (?:changes|is lost|switch\w*)|bifurcation(?! (?:parameter|diagram|analysis|theory))'
  es: ['(?:cambio|perdida) de (?:la )?estabilidad|bifurcacion']
- tag: SORT
  value: 'supercritical'
  en: ['super ?critical']
  es: ['supercritica']
- tag: SORT
  value: 'subcritical'
  en: ['sub ?critical']
  es: ['subcritica']
- tag: SORT
  value: 'backward'
  en: ['backward']
  es: ['hacia atras']
- tag: SORT
  value: 'forward'
  en: ['forward(?! invariant)']
  es: ['hacia adelante']
- tag: CYCLE
  value: 'limit'
  en: ['limit cycles?']
  es: ['ciclos? limites?']
- tag: CYCLE
  value: 'any'
  en: ['(?:periodic|closed) (?:orbits?|solutions?|trajector(?:y|ies))|cycles?']
  es: ['(?:orbitas?|solucion(?:es)?|trayectorias?) (?:periodica|cerrada)s?']
- tag: FUNCTION
  value: 'lyapunov'
  en: ['l[yi]apuno[vf] function(?:al)?']
  es: ['funcion de l[yi]apunov']
- tag: FUNCTION
  value: 'dulac'
  en: ['dulac (?:function|multiplier|factor)']
  es: ['(?:funcion|multiplicador) de dulac']
- tag: DIES_OUT
  en: ['(?:disease|infection|epidemic|virus) (?:will |eventually )*(?:dies? out|(?:is|can be|be) (?:eradicated|eliminated|cleared)|(?:disappear|vanishe?)s?)']
  es: ['(?:enfermedad|infeccion) (?:se extingue|desaparece)']
- tag: EXTINCT
  en: ['(?:(?:eventually|ultimately) )?(?:(?:go(?:es)?|becomes?) (?:to )?extinct(?:ion)?|(?:is|are) driven to extinction|dies? out)']
  es: ['se extinguen?']
- tag: COINCIDES
  en: ['(?:coincides?|collides?|merges?|coalesces?)(?: with)?']
  es: ['(?:coinciden?|colisionan?|colapsan?)(?: con)?']
- tag: CONFINED
  en: ['(?:can (?:ever )?)?(?:leaves?|escapes?)(?! aside| open| out)']
  es: ['(?:pueden? )?(?:salir|salen?|abandon(?:ar|an?)(?:l[oa])?)']
- tag: CONSERVED
  en:
    - '(?:is|remains|stays) (?:conserved|constant)'
    - 'is a (?:first integral|constant of motion|conserved quantity)'
  es: ['se conserva|es (?:constante|una integral primera)']
- tag: SAME_SIGN
  en: ['(?:has|have) the (?:same )?sign (?:as|of)']
  es: ['tiene el (?:mismo )?signo (?:que|de)']
- tag: OPPOSITE
  en: ['opposite signs?']
  es: ['signos? (?:opuestos?|contrarios?|distintos?)']
- tag: EQUALITY
  en: ['equality']
  es: ['igualdad']
- tag: COMPONENT
  en: ['components?|coordinates?']
  es: ['componentes?|coordenadas?']
- tag: ORDINAL
  value: '1'
  en:
    - 'first(?= (?:one |of these |eigenvalue |component |coordinate )?(?:is|one|eigenvalue|component|coordinate))'
    - 'former|first of (?:them|these)'
  es: ['primer[oa]?(?= (?:es|valor|autovalor|componente|coordenada))']
- tag: ORDINAL
  value: '2'
  en: ['second(?= (?:is|one|eigenvalue|component|coordinate))']
  es: ['segund[oa](?= (?:es|valor|autovalor|componente|coordenada))']
- tag: ORDINAL
  value: '3'
  en: ['third(?= (?:is|one|eigenvalue|component|coordinate))']
  es: ['tercer[oa]?(?= (?:es|valor|autovalor|componente|coordenada))']
- tag: ORDINAL
  value: '0'
  en: ['last(?= (?:is|one|eigenvalue|component|coordinate))|latter(?= is)']
  es: ['ultim[oa](?= (?:es|valor|autovalor|componente|coordenada))']
- tag: PARAMETERS
  en: ['parameters?|constants|coefficients|rates']
  es: ['parametros|constantes|coeficientes']
- tag: SOLUTIONS
  en: ['solutions?|trajector(?:y|ies)|orbits?']
  es: ['solucion(?:es)?|trayectorias?|orbitas?']
- tag: STARTING
  en: ['(?:start|initiat|originat|begin|issu|emanat)\w*|initial (?:conditions?|data|values?|points?|states?)']
  es: ['(?:parten?|comienzan?|inician?|empiezan?)|(?:condici(?:on|ones)|datos?) inicial(?:es)?']
- tag: QUADRANT
  value: 'open'
  en: ['(?:interior of the (?:first|positive|non ?negative)|open (?:first|positive)|open|positive) (?:quadrant|octant|orthant|cone)']
  es:
    - 'interior del primer (?:cuadrante|octante)|(?:primer )?(?:cuadrante|octante) abierto'
    - '(?:cuadrante|octante) positivo'
- tag: QUADRANT
  value: 'closed'
  en: ['(?:closed )?(?:first|non ?negative|closed) (?:quadrant|octant|orthant|cone)']
  es: ['primer (?:cuadrante|octante)(?: cerrado)?|(?:cuadrante|octante|ortante) no negativo']
- tag: INTERIOR_OF
  en: ['interior of']
  es: ['interior del?']
- tag: ROLE
  value: 'origin'
  en: ['origin|(?<!non )trivial|(?<!predator )(?<!prey )(?:total )?extinction(?= (?:state|equilibri|steady|point))']
  es: ['origen|(?<!no )trivial']
- tag: ROLE
  value: 'free'
  en:
    - '(?!predator|prey|carnivore|herbivore|consumer|immun|ctl|zooplankton|top|enemy|antibody)\w+ free(?= (?:equilibri|steady|state|point|§|fixed|rest|solution))'
    - '(?:disease|infection|virus) free|uninfected(?= (?:state|equilibri|steady))'
  es: ['libre de (?:la )?(?:enfermedad|infeccion|virus)']
- tag: ROLE
  value: 'positive'
  en:
    - 'endemic|coexist\w+'
    - '(?:interior|positive|infected|chronic|internal)(?= (?:\w+ )?(?:(?:equilibri(?:um|a)|steady states?|(?:rest|fixed|critical|stationary|singular) points?|singularit(?:y|ies))|states?|points?))'
  es:
    - 'endemic[oa]s?|de coexistencia'
    - '(?:(?<=equilibrio )|(?<=equilibrios )|(?<=punto ))(?:positivo|interior)e?s?'
- tag: EQUILIBRIUM
  en: ['(?:equilibri(?:um|a)|steady states?|(?:rest|fixed|critical|stationary|singular) points?|singularit(?:y|ies))(?: (?:points?|states?|solutions?))?']
  es: ['(?:puntos? de equilibrio|equilibrios?|estados? estacionarios?|puntos? (?:fijo|critico|singular)e?s?|singularidad(?:es)?)']
- tag: POINT
  en: ['points?|states?']
  es: ['puntos?(?! (?:de )?(?:silla|ensilladura))|estados?']
- tag: SYSTEM
  en: ['systems?|models?|equations|vector field|(?<=the )map|(?<=this )map']
  es: ['sistemas?|modelos?|ecuaciones|campo|(?<=el )mapa']
- tag: REGION
  en:
    - 'sets?|regions?|domain|interval|quadrant|octant|orthant|half plane|rectangle|triangle|simplex|box'
    - 'strip|square|cone|wedge|cube'
  es: ['conjuntos?|intervalo|cuadrante|region(?:es)?(?! de invarian)|dominio|rectangulo|triangulo']

# What is said of it.
- tag: TYPE
  value: 'global'
  en: ['globally|global(?= attractor)']
  es: ['global(?:mente)?(?! de)']
- tag: TYPE
  value: 'gas'
  en: ['(?:(?<=is )|(?<=are ))gas']
- tag: TYPE
  value: 'local'
  en: ['locally|local(?= attractor)']
  es: ['local(?:mente)?(?: y(?= asint))?']
- tag: TYPE
  value: 'asymptotic'
  en: ['asymptotic(?:ally)?(?= stable)|(?<=globally )asymptotically']
  es: ['asintoticamente']
- tag: TYPE
  value: 'hyperbolic'
  en: ['(?<!non )hyperbolic|exponentially(?= (?:asymptotically )?stable)|linearly(?= stable)']
  es: ['(?<!no )hiperbolic[oa]s?|exponencialmente(?= estable)']
- tag: TYPE
  value: 'non-hyperbolic'
  en: ['non ?hyperbolic']
  es: ['no hiperbolic[oa]s?']
- tag: TYPE
  value: 'stable'
  en: ['stable|(?:(?<=is )|(?<=are ))las']
  es: ['estables?']
- tag: TYPE
  value: 'attractor'
  en: ['attractors?|attracting|attractive|sinks?']
  es: ['atractor(?:a|es)?|sumideros?']
- tag: TYPE
  value: 'unstable'
  en: ['unstable']
  es: ['inestables?']
- tag: TYPE
  value: 'repeller'
  en: ['repell[eo]rs?|repelling|sources?(?! of| term)']
  es: ['repulsor(?:a|es)?|repelente|fuentes?']
- tag: TYPE
  value: 'saddle-node'
  en: ['saddle nodes?']
  es: ['silla nodo|nodo silla']
- tag: TYPE
  value: 'saddle'
  en: ['saddles?(?: points?)?']
  es: ['(?:puntos? (?:de )?)?(?:sillas?|ensilladura)']
- tag: TYPE
  value: 'node'
  en: ['nodes?']
  es: ['nodos?']
- tag: TYPE
  value: 'focus'
  en: ['foc(?:us|i)(?! on)|spirals?(?: points?)?']
  es: ['focos?|espiral(?:es)?']
- tag: TYPE
  value: 'centre'
  en: ['cent(?:re|er)s?(?! manifold)']
  es: ['centros?']
- tag: INVARIANT
  en: ['(?:(?:positively|forward|positive) )?invariant|mapped into itself|trapping(?= region| set)']
  es: ['(?:positivamente )?invariantes?|region de invarian\w+']
- tag: BOUNDED
  value: 'uniformly'
  en: ['(?:uniformly|ultimately|eventually)(?: \w+)? bounded|dissipative']
  es: ['uniformemente acotad[oa]s?|disipativo']
- tag: BOUNDED
  en: ['bounded(?! (?:above|below|by|region|set))']
  es: ['acotad[oa]s?(?! por)']
- tag: ATTRACTS
  en: ['attracts?|absorbs?|absorbing']
  es: ['atrae|absorbente']
- tag: TENDS
  en:
    - '(?:converges?|tends?|decays?|subsides?|relax(?:es)?|spirals? in) (?:\w+ly )?(?:to|towards?)'
    - '(?<!generation )(?<!matrix )(?<!the )(?<!this )(?<!an )(?<!our )approach(?:es)?'
    - '(?:eventually|ultimately) enters?|(?:is|are) attracted (?:to|by)'
  es: ['(?:convergen?|tienden?|se aproximan?|se acercan?) (?:al?|hacia)']
- tag: STAYS
  en: ['remains?|stays?']
  es: ['permanecen?|se mantienen?']
- tag: SETTLES
  en: ['settles?']
  es: ['se estabiliza']
- tag: TREND
  value: '>'
  en:
    - '(?:strictly|monotonically) increasing|(?:(?<=is )|(?<=are )|(?<=an )|(?<=and )|(?<=but ))increasing'
    - 'increases(?! through| past| across| beyond)|grows|rises(?= with §)|(?:increase|grow)(?= with §)'
  es: ['(?:estrictamente )?crecientes?|crecen?|aumentan?']
- tag: TREND
  value: '<'
  en:
    - '(?:strictly|monotonically) decreasing|(?:(?<=is )|(?<=are )|(?<=a )|(?<=and )|(?<=but ))decreasing'
    - 'decreases(?! through| past| across)|decrease(?= with §)'
  es: ['(?:estrictamente )?decrecientes?|decrecen?|disminuyen?']
- tag: TREND
  value: '='
  en: ['independent of|do(?:es)? not depend (?:up)?on']
  es: ['independiente de|no depende de']
- tag: TREND
  value: '<= twice'
  en: ['concave(?: down(?:wards?)?)?(?! up)']
  es: ['concav[oa](?: hacia abajo)?(?! hacia)']
- tag: TREND
  value: '>= twice'
  en: ['(?<!is a )convex(?! set| hull| region| combination)']
  es: ['convexa']
- tag: CHANGING
  value: '>'
  en: ['raising|increasing|(?:an )?increase in|boosting']
  es: ['(?:al )?(?:aumentar|elevar|incrementar)|aumento de']
- tag: CHANGING
  value: '<'
  en: ['lowering|decreasing|reducing|(?:a )?(?:decrease|reduction) in']
  es: ['(?:al )?(?:disminuir|reducir)']
- tag: TREND
  value: '>'
  en: ['raises']
- tag: TREND
  value: '<'
  en: ['reduces(?! to)|lowers|declines|falls(?= with| as)']
  es: ['reduce(?! a)']
- tag: SCALING
  value: '2'
  en: ['doubling']
  es: ['duplicar']
- tag: SCALING
  value: '3'
  en: ['tripling']
  es: ['triplicar']
- tag: SCALING
  value: '0.5'
  en: ['halving']
- tag: SCALED
  value: '2'
  en: ['doubled']
- tag: SCALED
  value: '3'
  en: ['tripled']
- tag: SCALED
  value: '0.5'
  en: ['halved']
- tag: MULTIPLIES
  en: ['multiplies']
  es: ['multiplica']
- tag: MULTIPLIES
  value: '2'
  en: ['doubles']
  es: ['duplica']
- tag: MULTIPLIES
  value: '4'
  en: ['quadruples']
  es: ['cuadruplica']
- tag: MULTIPLIES
  value: '0.5'
  en: ['halves']
- tag: EXTREME
  value: '>='
  en: ['maxim(?:um|al|i[sz]ed)|largest|greatest|peaks(?= at)']
  es: ['maxim[oa]']
- tag: EXTREME
  value: '<='
  en: ['minim(?:um|al|i[sz]ed)|smallest']
  es: ['minim[oa]']
- tag: COUNT
  value: '0'
  en:
    - 'no(?! longer| existe| hay| tiene| posee| admite)(?= (?:\w+ ){0,3}(?:eep?\b|trajector|orbit|solution|equilibri|steady|rest|fixed|stationary|critical|singular|periodic|closed|limit|cycle))'
    - 'none(?! of)'
  es: ['no (?:existen?|hay|tiene|posee|admite)(?: ningun[ao]?)?|ningun[oa]?(?! de )|carece de']
- tag: COUNT
  value: '1'
  en:
    - 'one ,? ?and only one(?: ,)?|(?:exactly|only|precisely|just) one|unique|single(?! strain| species)'
    - '(?:(?<=the )|(?<=its )|(?<=has )|(?<=is ))only(?= (?:\w+ ){0,2}(?:equilibri|steady|rest|fixed))'
  es: ['uno? y solo un[oa]?|(?:exactamente|solo) un[oa]?|un solo|unic[oa]']
- tag: COUNT_BOUND
  value: 'at least'
  en: ['at least']
  es: ['al menos|por lo menos']
- tag: COUNT_BOUND
  value: 'at most'
  en: ['at most|no more than|up to']
  es: ['a lo (?:sumo|mas)|como maximo']
- tag: COUNT_BOUND
  value: 'exactly'
  en: ['exactly|precisely|only']
  es: ['exactamente|solo|solamente']
- tag: EXISTS
  en:
    - '(?:has|have) (?:a )?(?:biological|physical|ecological) (?:meaning|sense|significance)'
    - '(?:has|have) (?:\w+ ){0,2}positive (?:coordinates|components|entries)'
  es:
    - 'tienen? (?:sentido|significado)(?: biologico| ecologico)?'
    - 'tienen? (?:\w+ ){0,3}(?:coordenadas|componentes) positivas'
- tag: EXISTS
  value: 'there'
  en: ['there (?:\w+ )?(?:exists?|is|are)|there be|has|have|admits?|possess(?:es)?|exhibits?|undergoes']
  es: ['hay|tienen?|poseen?|admiten?|presenta|existen?(?= (?:un|una|dos|tres|exactamente|al menos|a lo))']
- tag: EXISTS
  en:
    - 'exists?'
    - '(?:biologically |ecologically |epidemiologically )?(?:feasible|meaningful|admissible|relevant)(?! region| set| domain)'
    - 'makes? (?:\w+ )?sense'
  es: ['existen?|(?:biologicamente )?(?:factible|admisible|viable)']
- tag: LIES
  en: ['(?:lies?|belongs?|(?:is|are) (?:located|contained)) (?:in|to|inside|within)']
  es: ['(?:estan?|se encuentran?|se ubican?) en|pertenecen? al?']
- tag: SIGN
  value: '>='
  en: ['non ?negative']
  es: ['no negativ[oa]s?']
- tag: SIGN
  value: '<='
  en: ['non ?positive']
  es: ['no positiv[oa]s?']
- tag: SIGN
  value: '!='
  en: ['non ?zero']
  es: ['no nul[oa]s?']
- tag: SIGN
  value: '>'
  en: ['(?:strictly )?positive(?! definite)']
  es: ['(?:estrictamente )?positiv[oa]s?']
- tag: SIGN
  value: '<'
  en: ['(?:strictly )?negative(?! definite)']
  es: ['(?:estrictamente )?negativ[oa]s?']
- tag: SIGN
  value: '='
  en: ['vanish(?:es)?']
  es: ['se anulan?']
- tag: COMPARE
  value: '<='
  en: ['(?:less|smaller) than or equal to|does not exceed|never exceeds|bounded (?:above )?by']
  es: ['menor o igual (?:que|a)|no (?:supera|excede)']
- tag: COMPARE
  value: '>='
  en: ['(?:greater|larger) than or equal to']
  es: ['mayor o igual (?:que|a)']
- tag: COMPARE
  value: '<'
  en: ['(?:less|smaller|lower) than|below(?= §| one| unity)']
  es: ['(?:menor|inferior) (?:que|a)|por debajo de']
- tag: COMPARE
  value: '>'
  en: ['(?:greater|larger|bigger|higher|more) than|exceeds?|above(?= §| one| unity)']
  es: ['(?:mayor|superior) (?:que|a)|supera|excede|por encima de']
- tag: CROSSES
  en: ['(?:pass(?:es|ing)?|increases|decreases|goes) (?:through|across|past|beyond)|cross(?:es|ing)?|reaches']
  es: ['(?:pasa por|atraviesa|cruza|alcanza)']

# Small words.
- tag: IS
  value: '~'
  en: ['(?:is|are) (?:about|approximately|roughly)|approximately|about(?= §)']
  es: ['(?:es|son|vale) aproximadamente|aproximadamente']
- tag: IS
  value: '='
  en:
    - 'equals?(?: to)?|(?:is|are) equal to|(?:is|are) given by'
    - '(?:reduces?|simplif(?:y|ies)|evaluates?|drops|rises|falls|works? out|comes?) to|reads'
    - 'takes the (?:form|value)'
  es: ['toma el valor|(?:es|son) igual(?:es)? a|valen?|(?:esta|viene)n? dad[oa]s? por|se reduce a']
- tag: IS
  en:
    - '(?:is|are) located at|to be|is|are|be|becomes?|being|was|were|(?:makes|renders) it|turns? out to be'
    - 'turns?(?: into)?'
  es:
    - 'es|son|sera|seran|(?<=§ )sea|se (?:convierte|transforma|vuelve|hace)n?(?: en)?'
    - '(?:pasan? a|resultan?) ser|siguen? siendo|se trata de|resultan?|quedan?'
- tag: HOLDS
  en: ['holds?|satisfi(?:ed|es)|satisfy(?:ing)?|fulfilled|valid|true|met|obeys?']
  es: ['satisface[nr]?|cumplen?|se cumplen?|verifican?']
- tag: NOT
  en: ['nor(?: can)?|not|never|cannot|no longer|no|far from(?: being)?|none of|fails?(?: to)?|violated|impossible|ruled out|excluded|absent']
  es: ['no|ni|tampoco|ningun[oa] de(?: l[oa]s)?|nunca|imposibles?']
- tag: IT
  en: ['it|this|which|they|them|these|its|their|both|itself|whose']
  es: ['este|esta|estos|que|el cual|su|sus|ambos|dicho|lo']
- tag: AT
  en:
    - 'for(?: all| every| any| each)?|at|on|in|as(?! well as)|under|along|within|inside|over|throughout(?= the)|around'
    - 'about'
  es: ['para(?: tod[oa]s?| cada| cualquier)?|en(?! cambio)|sobre|bajo|dentro de']
- tag: AND
  en: ['and|as well as|together with']
  es: ['y|e|junto con']
- tag: OR
  en: ['or']
  es: ['o(?: bien)?|u']
- tag: BUT
  en: ['but|while|whereas|however|conversely|;']
  es: ['pero|mientras que|en cambio|sin embargo']
- tag: COMMA
  en: [',|:|\(|\)']
- tag: NUMBER
  value: '0'
  en: ['zero']
  es: ['cero']
- tag: NUMBER
  value: '1'
  en: ['one(?! (?:needs|must|can|could|may|might|should|would|uses|requires|expects|notes|knows|checks|writes|takes)\b)|unity']
  es: ['uno|la unidad']
- tag: NUMBER
  value: '2'
  en: ['two']
  es: ['dos']
- tag: NUMBER
  value: '3'
  en: ['three']
  es: ['tres']
- tag: NUMBER
  value: '4'
  en: ['four']
  es: ['cuatro']
- tag: NUMBER
  value: '5'
  en: ['five']
  es: ['cinco']
- tag: NUMBER
  value: '6'
  en: ['six']
  es: ['seis']
- tag: FILLER
  en: ['(?:values?|expression|formula|both|each|all|consists?|terms) of']
  es: ['valor del?|de tipo']
- tag: OF
  en: ['of']
  es: ['del?']
- tag: FILLER
  en:
    - 'the|a|an|all|every|each|any|that|we|us|now|still|again|just|simply|indeed|will|do|does'
    - 'following|value|function'
  es:
    - 'el|la|los|las|un|una|unos|al|a|todo|toda|todos|todas|cada|se|siguientes?|valor'
    - 'funcion|tipo'

# Words that announce a statement of some other sort.
- tag: ASSERTIVE
  en:
    - 'extinct|eradicated|eliminated|disappears?|oscillates?|blows? up'
    - 'unbounded|monoton\w+|definite|proportional to|inflection|(?:de)?stabili[sz]es'
    - 'same sign|changes sign|twice|diverges?|invades?|survives?|outcompetes|wins'
  es: ['oscilan?|convexo|monoton[oa]|proporcional a|mismo signo']
- tag: TOPIC
  en:
    - 'extinction|oscillat\w+|eradicat\w+|sensitive|period|peaks?|threshold|critical|intersects?|stability'
    - 'increase|decrease|reduce'
  es: ['extincion|oscila\w+|periodo|umbral|critico|estabilidad']
