# The kinds of names that are learned beside the user's types, so that those do not take them.
#
# A noun among the user's seeds belongs to that type. The rest of a kind goes to the type that spans
# it, if one does, and otherwise stays background. A type spans a kind from a breadth of three: each
# of the `groups` that its seeds touch counts one, and each `general` noun and a label among
# `labels` count two. `forms` are spellings that mark the kind.

person:
  labels: [per, pers, person, persons, people]
  general: [he, she, his, her, him, man, woman, person]
  forms: [Form(honorific)]
  groups:
    - [minister, president, spokesman, spokeswoman, secretary, senator, governor, politician]
    - [director, leader, chairman, manager, founder]
    - [professor, scientist, researcher, engineer, analyst]
    - [lawyer, judge, doctor, officer]
    - [coach, player, athlete]
    - [actor, actress, singer, musician, artist]
    - [journalist, writer, author]
    - [wife, husband, son, daughter, father, mother]
place:
  labels: [loc, gpe, location, locations, place, places]
  general: [place, location, area]
  groups:
    - [city, town, village, capital, suburb]
    - [country, nation, republic]
    - [province, region, state, district, county, territory]
    - [river, sea, lake, coast]
    - [island, valley, mountain, peninsula]
    - [street]
organisation:
  labels: [org, organisation, organisations, organization, organizations]
  general: [organization, organisation, group]
  groups:
    - [company, firm, bank, airline, corporation, maker]
    - [government, agency, ministry, department, authority, court]
    - [army, force]
    - [committee, council, commission, board]
    - [school, university, college, institute]
    - [party, union, association, foundation, society]
    - [team, club, band]
    - [newspaper, broadcaster]
nationality:
  labels: [norp, nationality]
  general: [nationality]
  forms: [Form(demonym)]
word:
  forms: [Form(common word)]
# No type spans all things.
thing:
  concepts: [month, day, year, war, law, act, bill, treaty, agreement, film, movie, book, song,
             album, show, series, award, prize, festival, championship, tournament, cup, game,
             summit, conference, programme, program, plan, project, initiative, language, religion,
             disease, virus, storm, index, report, policy, scheme, system, survey, guideline, code,
             rule, order, strategy, process, operation, campaign, drug, vaccine, missile, aircraft,
             ship, app, device, model, novel, exhibition, event, article, resolution, constitution,
             visa, card, pandemic, variant]
# Only beside a type with `lowercase: true`, for which every noun is a candidate.
noun:
  lowercase: true
  concepts: [time, week, hour, period, number, rate, level, amount, value, size, part, type, form,
             way, method, process, use, effect, result, change, increase, difference, cause,
             factor, role, case, example, study, analysis, data, evidence, information, question,
             model, structure, control, risk, need, work, life, age, side, end, order, point]
