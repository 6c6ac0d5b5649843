# The closed word classes and the morphology of English. It has no names: those are learned from the
# user's corpus. A model stores a copy, so a change here only changes models that are trained later.

pronouns: he she him her his it its they them their we us our i me my you your
subject_pronouns: he she it they we i you who
# Those that cannot be an object.
nominative_pronouns: he she they we i
# A verb's base follows these.
modals: will would shall should can could may might must 'll 'd to not n't
possessive_pronouns: his her its their our my your
anaphors: he:he she:he his:he her:he him:he it:it its:it they:they their:they
neuter_pronouns: it its
relative_pronouns: who whom whose which that where
definite_articles: the
indefinite_articles: a an
determiners: >-
  a an the this that these those each every some any no another both all either neither
  several many much few most such other
prepositions: >-
  about above across after against along alongside amid among around as at before behind below
  beneath beside between beyond by despite during except for from in including inside into like
  near of off on onto outside over per since through throughout to toward towards under unlike
  until upon versus via with within without
# What joins a noun to its owner: "the mayor of Rome".
genitive_links: of
coordinators: and or nor &
copulas: is are was were be been being became become becomes remains remain remained
auxiliaries: >-
  is are was were be been being am has have had having do does did will would shall should can
  could may might must 'll 'd 've 're 'm ca wo
adverbs: >-
  not n't also already still now then later just even never always often once again too very so
  first soon yet only here there today yesterday tomorrow ever well up down out back more less
subordinators: >-
  but if because while when whether although though unless than what why how however meanwhile
  therefore thus whereas whatever whenever
possessive_marks: "'s '"

# Lower-case words that stand inside a name: "Bank of Japan", "Charles de Gaulle".
name_links: of for on against
name_particles: >-
  al el bin bint ibn ben abu de del della di da do dos das du des la le las los van von der den
  ter ten y e ul ud ur ad
# Whether the HMM skips them within a name. Where "de" is a common word, it must learn to read it.
hides_particles: true
# What follows a name after a hyphen, beside participles such as "based": "Soviet-era".
name_compounds: >-
  area born bound built class era free friendly held led level like made run specific speaking
  style type wide
# Those that a title leaves without a capital: "Gone with the Wind".
title_links: a an the of for on against and or in at to by from with as into over under
# What the tokenizer cuts off a word: "Don't".
clitics: n't 'm 're 'll 've 'd
# A word that ends so is no name: the tokenizer leaves "DON'T" whole.
contractions: n't 're 've 'll 'm
# What still belongs to a name after a comma.
name_suffixes: jr sr

calendar: >-
  monday tuesday wednesday thursday friday saturday sunday mondays tuesdays wednesdays thursdays
  fridays saturdays sundays january february march april may june july august september october
  november december jan feb mar apr jun jul aug sep sept oct nov dec jan. feb. mar. apr. jun. jul.
  aug. sep. sept. oct. nov. dec. gmt utc est edt pst pdt cet bst et pm am a.m. p.m.

# Forms of address, which always stand before a person's name.
honorifics: >-
  mr mrs ms miss mx dr prof sir dame lord lady madam rev fr hon sen rep gov gen lt col maj sgt
  capt cpl adm brig cmdr det supt insp pres eng engr amb sheikh shaikh
# Offices and ranks that any corpus may use. Those of its own field are learned from it.
titles: >-
  president minister premier chancellor secretary undersecretary governor senator mayor speaker
  deputy representative ambassador envoy commissioner councillor chairman chairwoman chairperson
  chair director manager chief head leader officer executive coordinator adviser advisor founder
  editor spokesman spokeswoman spokesperson ceo cfo coo cto mp king queen prince princess emperor
  sultan emir duke pope bishop archbishop cardinal reverend pastor imam rabbi ayatollah judge
  attorney prosecutor advocate professor doctor general admiral marshal brigadier colonel
  commander captain lieutenant sergeant inspector superintendent constable detective coach
  justice magistrate ruler mla excellency majesty highness eminence madame uncle aunt
  engineer analyst developer designer consultant assistant specialist administrator accountant
  technician supervisor researcher fellow member dean

# Endings of adjectives and peoples' names that are derived from a place or a creed.
demonym_endings: ian ean an ese ish i ic ist ians eans ans is ists
# What the place may have instead: "Tunis-ian" is from "Tunis-ia".
homeland_endings: a ia e o y
plural_endings: s
inflection_endings: ing ed s
adverb_endings: ly
gerund_endings: ing
# An unknown word that opens a sentence is no name if it ends so.
ordinary_endings: ing ly ed tion

past_pattern: '.[^e]ed$'
ordinal_pattern: '\d+(st|nd|rd|th)'
# Hardly any word has a digit, lacks vowels, or begins or ends with such consonants: "ggplot2".
coined_pattern: '^(?!.*thm$)(.*[a-z]{3}\d|[^aeiouy]+$|(?!s|.h)[^aeiouy\d]{3}|.*[^aeiouy]{2}[bcfgjmpqvxz]$)'

# Each rule is a regular expression, and then what may replace it, the likeliest first. The first
# rule that fits holds. A verb that none fits is treated as a noun.
plural_rules:
  - ['(?<=..)ies$', 'y']
  - ['(?<=ss|sh|ch)es$|(?<=x)es$', '']
  - ['(?<=..[^sui])s$', '']
verb_rules:
  - ['(?<=..)ied$', 'y']
  - ['([lsfde])\1(ed|ing)$', '\1\1', '\1']  # called
  - ['(.)\1(ed|ing)$', '\1', '\1\1']  # stopped
  - ['(?<=[^aeiou][^cgvszl])(ed|ing)$', '', 'e', '\1']  # asked
  - ['(?<=..)(ed|ing)$', 'e', '', '\1']  # hired
  - ['ves$', 've']

irregular_plurals: >-
  men:man women:woman children:child people:person feet:foot teeth:tooth mice:mouse wives:wife
  lives:life knives:knife leaves:leaf wolves:wolf thieves:thief halves:half movies:movie
  series:series species:species news:news viruses:virus buses:bus gases:gas crises:crisis
  analyses:analysis diagnoses:diagnosis bacteria:bacterium his:his its:its headaches:headache
irregular_verbs: >-
  is:be are:be was:be were:be been:be being:be am:be 's:be 're:be 'm:be has:have had:have
  does:do did:do done:do goes:go became:become said:say says:say told:tell made:make took:take taken:take gave:give given:give went:go gone:go
  came:come met:meet won:win lost:lose left:leave led:lead held:hold wrote:write written:write
  spoke:speak spoken:speak saw:see seen:see knew:know known:know thought:think felt:feel
  bought:buy sold:sell paid:pay sent:send spent:spend built:build began:begin begun:begin
  brought:bring fought:fight fled:flee flew:fly flown:fly fell:fall fallen:fall rose:rise
  risen:rise grew:grow grown:grow ran:run got:get kept:keep heard:hear sought:seek shot:shoot
  struck:strike stood:stand sat:sit drove:drive driven:drive chose:choose chosen:choose
  withdrew:withdraw sang:sing sung:sing born:bear hit:hit beat:beat put:put set:set quit:quit
  shown:show broke:break broken:break caught:catch taught:teach sworn:swear found:find

# Verbs whose object, not their subject, does what follows: "asked him to join".
object_control: >-
  advise allow ask authorize cause compel convince enable encourage expect force help instruct
  invite order permit persuade push require tell urge want warn
# Verbs that link two noun phrases as equals: "became mayor".
linking_verbs: be become remain
# Verbs of speech, whose subject may follow them: "said Smith".
speech_verbs: say add explain write
# Verbs before a name: "a tool called X".
naming_verbs: called named dubbed titled entitled termed
# Events that are named by their year and place: "the 2010 Haiti earthquake".
dated_events: >-
  election referendum primary census season earthquake tsunami flood hurricane wildfire eruption
  outbreak pandemic crisis war coup riot protest strike attack bombing shooting crash disaster
# What makes an amount of the number before it.
amount_words: "% percent per million billion"
# What stands before the number of a version.
version_words: version ver ver.
# What introduces the examples of a kind: "cities such as Paris".
example_marks: including like
# Words before an adjective that is graded: "more severe".
degree_words: more most less least very too so quite

# The legal forms of companies, which end a name: "Acme, Inc.", "Halden Tools GmbH".
legal_forms: >-
  inc inc. ltd ltd. llc l.l.c. llp l.l.p. l.p. plc p.l.c. corp corp. co. gmbh pty pte pvt bhd
  s.a. n.v. b.v. s.p.a. s.r.l. oyj kgaa
# Between these a name can end in "'s": "shops at Macy's every week".
before_brands: at to for
after_brands: and or but because when while every each today yesterday tomorrow tonight again
speech_forms: said says

# After one of these and a colon, "Lee, Ann" is one name. Without any, it never is.
name_fields: >-
  name patient author employee customer client applicant student defendant plaintiff insured
  contact owner tenant passenger physician provider attn from to cc

# Capitals beside numbers that are no names. Each pattern is searched for in tokens with a space
# between them, and its one group is those capitals. The group `region` is a place instead.
numbered_patterns:
  # Law reports: "88 F. Supp. 2d 41", "42 U.S.C. § 1983", "5 Cal. App. 4th 12", "[2014] EWCA Civ 3".
  - '\d{1,3} ([A-Z]\w*\.\S*(?: [A-Z]\w*(?:\.\S*| \.))*) (?:§|\d+(?:d|th)?\b(?! -))'
  - '\d{1,3} ([A-Z][a-z]{1,4} ?\.(?: [A-Z][a-z]{0,4} ?\.)*) (?:[23]d|[45]th) \d'
  - '\[ [12]\d{3} \] (?:\d+ )?([A-Z]\w*(?: [A-Z]\w*)?) \d'
  - '\( [12]\d{3} \) \d+ ([A-Z]{2,5}) \d'
  # Parts of an address, and the labels of telephone numbers.
  - '(P\.? ?O\.? Box|Apt\.?|Suite|Ste\.?)(?: \.)? \d'
  - '(Tel|Telephone|Phone|Ph|Fax|Mob|Mobile|Cell)\.?(?: [.:])* (?:[+(]|\d{3})'
  # Postcodes of Britain and Canada, though not "PS4 1TB", and the state before a ZIP code.
  - '([A-Z]{1,2}\d[A-Z\d]? \d(?![GT]B|WD)[ABD-HJLNP-UW-Z]{2}|[A-Z]\d[A-Z] \d[A-Z]\d)\b'
  - '[A-Z]\S* , (?!ID|PO|NO)(?P<region>[A-Z]{2})(?= \d{5}\b| [A-Z]\d[A-Z] \d)'

# Cries and greetings. With a capital one can begin a name, as in "shares of Yum Brands".
cries: >-
  hi hello hey hiya dear bye goodbye cheers ok okay yeah yep yup nope nah ooh aww ugh umm hmm wow
  yay yum oops whoa haha
# Courtesies and the shorthand of chat and mail. However written, they are no names.
interjections: >-
  thanks thx thanx congrats sorry please pls plz
  hahaha heh hehe lol lmao lmfao rofl omg omfg wtf smh tbh imo imho idk ikr irl ngl btw fyi asap
  afaik iirc fwiw tldr tl;dr brb ttyl nvm rsvp tbd tbc p.s. p.s id. ibid ibid. cf. fwd bcc faq faqs diy
  gonna wanna gotta dunno kinda sorta ive dont didnt doesnt cant wont isnt wasnt thats youre
# The same only in lower case: "Oh" and "Ha" are surnames.
fillers: oh ah aw um uh er hm ha im ur ya jk ps cc

# `text/settings.py` has the finders' other numbers, and termhood's. Any of them can be set here.
finders:
  # The log odds that these words, between two runs of capitals, lie inside a name.
  gaps: {
    "of": -1.0, "of the": -1.5, "for": -2.0, "for the": -2.0, "and": -3.4, "and the": -2.5,
    "&": 0.5, "'s": -3.0, "'": -2.5, "in": -1.7, "in a": -0.5, "the": -0.5, "a": 0.0, "at": -3.0,
    "by": -3.5, "by the": -4.0, "from": -3.0, "with": -2.8, "or": -4.5, "as": -3.5, "-": -2.0,
    ":": -3.5, "": 2.0,
  }
