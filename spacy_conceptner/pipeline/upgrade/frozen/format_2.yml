# What the second release had in its code. Never change a value here.
# A list that the grammar gains later is empty for its models, unless it is given here.

settings:
  hmm: {recase: true, drop_stray_words: false, doubt_unseen: false}
  concept: {list_damping: 0.7, commoner: 3, typed_floor: 0.1, least_typed: 0.3}

grammar:
  pronouns: he her him his i it its me my our she their them they us we you your
  subject_pronouns: he i it she they we who you
  nominative_pronouns: he i she they we
  possessive_pronouns: her his its my our their your
  neuter_pronouns: it its
  relative_pronouns: that where which who whom whose
  anaphors: he:he her:he him:he his:he it:it its:it she:he their:they they:they
  definite_articles: the
  indefinite_articles: a an
  determiners: >-
    a all an another any both each either every few many most much neither no other several some
    such that the these this those
  prepositions: >-
    about above across after against along alongside amid among around as at before behind below
    beneath beside between beyond by despite during except for from in including inside into like
    near of off on onto outside over per since through throughout to toward towards under unlike
    until upon versus via with within without
  genitive_links: of
  coordinators: '& and nor or'
  subordinators: >-
    although because but how however if meanwhile than therefore though thus unless what whatever
    when whenever whereas whether while why
  copulas: are be became become becomes been being is remain remained remains was were
  auxiliaries: >-
    'd 'll 'm 're 've am are be been being ca can could did do does had has have having is may might
    must shall should was were will wo would
  modals: '''d ''ll can could may might must n''t not shall should to will would'
  adverbs: >-
    again already also always back down even ever first here just later less more n't never not now
    often once only out so soon still then there today tomorrow too up very well yesterday yet
  degree_words: least less more most quite so too very
  possessive_marks: ''' ''s'
  clitics: '''d ''ll ''m ''re ''ve n''t'
  name_links: against for of on
  name_particles: >-
    abu ad al ben bin bint da das de del della den der des di do dos du e el ibn la las le los ten
    ter ud ul ur van von y
  name_suffixes: jr sr
  title_links: a against an and as at by for from in into of on or over the to under with
  honorifics: >-
    adm amb brig capt cmdr col cpl dame det dr eng engr fr gen gov hon insp lady lord lt madam maj
    miss mr mrs ms mx pres prof rep rev sen sgt shaikh sheikh sir supt
  titles: >-
    accountant administrator admiral adviser advisor advocate ambassador analyst archbishop
    assistant attorney aunt ayatollah bishop brigadier captain cardinal ceo cfo chair chairman
    chairperson chairwoman chancellor chief coach colonel commander commissioner constable
    consultant coo coordinator councillor cto dean deputy designer detective developer director
    doctor duke editor eminence emir emperor engineer envoy excellency executive fellow founder
    general governor head highness imam inspector judge justice king leader lieutenant madame
    magistrate majesty manager marshal mayor member minister mla mp officer pastor pope premier
    president prince princess professor prosecutor queen rabbi representative researcher reverend
    ruler secretary senator sergeant speaker specialist spokesman spokesperson spokeswoman sultan
    superintendent supervisor technician uncle undersecretary
  legal_forms: >-
    b.v. bhd co. corp corp. gmbh inc inc. kgaa l.l.c. l.l.p. l.p. llc llp ltd ltd. n.v. oyj p.l.c.
    plc pte pty pvt s.a. s.p.a. s.r.l.
  before_brands: at for to
  after_brands: >-
    again and because but each every or today tomorrow tonight when while yesterday
  dated_events: >-
    attack bombing census coup crash crisis disaster earthquake election eruption flood hurricane
    outbreak pandemic primary protest referendum riot season shooting strike tsunami war wildfire
  amount_words: '% billion million per percent'
  version_words: ver ver. version
  example_marks: including like
  calendar: >-
    a.m. am apr apr. april aug aug. august bst cet dec dec. december edt est et feb feb. february
    friday fridays gmt jan jan. january jul jul. july jun jun. june mar mar. march may monday
    mondays nov nov. november oct oct. october p.m. pdt pm pst saturday saturdays sep sep. sept
    sept. september sunday sundays thursday thursdays tuesday tuesdays utc wednesday wednesdays
  interjections: >-
    afaik asap aww bcc brb btw bye cant cheers congrats dear didnt diy doesnt dont dunno faq faqs
    fwd fwiw fyi gonna goodbye gotta haha hahaha heh hehe hello hey hi hiya hmm idk iirc ikr imho
    imo irl isnt ive kinda lmao lmfao lol nah ngl nope nvm ok okay omfg omg ooh oops p.s p.s. please
    pls plz rofl rsvp smh sorry sorta tbc tbd tbh thanks thanx thats thx tl;dr tldr ttyl ugh umm
    wanna wasnt whoa wont wow wtf yay yeah yep youre yum yup
  fillers: ah aw cc er ha hm im jk oh ps uh um ur ya
  contractions: n't 're 've 'll 'm
  object_control: >-
    advise allow ask authorize cause compel convince enable encourage expect force help instruct
    invite order permit persuade push require tell urge want warn
  linking_verbs: be become remain
  naming_verbs: called dubbed entitled named termed titled
  speech_verbs: add explain say write
  speech_forms: said says
  irregular_plurals: >-
    analyses:analysis bacteria:bacterium buses:bus children:child crises:crisis diagnoses:diagnosis
    feet:foot gases:gas halves:half headaches:headache his:his its:its knives:knife leaves:leaf
    lives:life men:man mice:mouse movies:movie news:news people:person series:series species:species
    teeth:tooth thieves:thief viruses:virus wives:wife wolves:wolf women:woman
  plural_rules:
  - ['(?<=..)ies$', y]
  - ['(?<=ss|sh|ch)es$|(?<=x)es$', '']
  - ['(?<=..[^sui])s$', '']
  irregular_verbs: >-
    'm:be 're:be 's:be am:be are:be beat:beat became:become been:be began:begin begun:begin being:be
    born:bear bought:buy broke:break broken:break brought:bring built:build came:come caught:catch
    chose:choose chosen:choose did:do does:do done:do driven:drive drove:drive fallen:fall fell:fall
    felt:feel fled:flee flew:fly flown:fly fought:fight found:find gave:give given:give goes:go
    gone:go got:get grew:grow grown:grow had:have has:have heard:hear held:hold hit:hit is:be
    kept:keep knew:know known:know led:lead left:leave lost:lose made:make met:meet paid:pay put:put
    quit:quit ran:run risen:rise rose:rise said:say sang:sing sat:sit saw:see says:say seen:see
    sent:send set:set shot:shoot shown:show sold:sell sought:seek spent:spend spoke:speak
    spoken:speak stood:stand struck:strike sung:sing sworn:swear taken:take taught:teach
    thought:think told:tell took:take was:be went:go were:be withdrew:withdraw won:win written:write
    wrote:write
  verb_rules:
  - ['(?<=..)ied$', y]
  - ['([lsfde])\1(ed|ing)$', \1\1, \1]
  - [(.)\1(ed|ing)$, \1, \1\1]
  - ['(?<=[^aeiou][^cgvszl])(ed|ing)$', '', e, \1]
  - ['(?<=..)(ed|ing)$', e, '', \1]
  - [ves$, ve]
  plural_endings: s
  inflection_endings: ing ed s
  adverb_endings: ly
  gerund_endings: ing
  ordinary_endings: ing ly ed tion
  demonym_endings: ian ean an ese ish i ic ist ians eans ans is ists
  homeland_endings: a ia e o y
  past_pattern: .[^e]ed$
  ordinal_pattern: \d+(st|nd|rd|th)
  coined_pattern: ^(?!.*thm$)(.*[a-z]{3}\d|[^aeiouy]+$|(?!s|.h)[^aeiouy\d]{3}|.*[^aeiouy]{2}[bcfgjmpqvxz]$)
  finders:
    max_tokens: 14
    least_chance: 0.12
    signed_code: 0.95
    shaped_code: 0.6
    coined_code: 0.4
    serial: 0.0
    whole_item: 0.85
    divisible_item: 0.15
    last_item: 0.65
    open_list: 5
    hyphenated_number: 0.9
    model_number: 0.45
    year_after: 0.4
    version: 0.1
    year_before: 0.6
    number_before: 0.45
    dated_event: 0.65
    event_words: 3
    model_suffix: 4
    shortened: 0.15
    uncapitalised: 0.8
    uncut_head: 0.7
    uncut_word: 0.2
    noun: 0.75
    plural: 0.3
    rare_adjective: 0.75
    adjective: 0.4
    qualifier: 0.15
    modifying: 0.6
    phrase_reach: 6
    term_reach: 5
    prefix_letters: 3
    marked_work: 0.8
    around_name: 0.25
    gaps: {of: -1.0, of the: -1.5, for: -2.0, for the: -2.0, and: -3.4, and the: -2.5,
      '&': 0.5, '''s': -3.0, '''': -2.5, in: -1.7, in a: -0.5, the: -0.5, a: 0.0, at: -3.0,
      by: -3.5, by the: -4.0, from: -3.0, with: -2.8, or: -4.5, as: -3.5, '-': -2.0, ':': -3.5,
      ? '' : 2.0}
    other_gap: -2.0
    ordinary_side: 1.8
    all_ordinary_side: 1.2
    whole_side: -0.7
    open_noun: 2.0
    paired_gap: 3.2
    repeated_gap: -2.5
    list_end: -2.0
    rival_floor: 0.05
    most_taken: 0.85
    length_bonus: 0.8
  termhood: {before_of: -2.0, described_seed: -1.8, listed: 1.5, common: -0.35, whole: 1.2,
    recurring: 0.6, sure: 0.3, most_mentions: 4, most_sure: 0.999}
