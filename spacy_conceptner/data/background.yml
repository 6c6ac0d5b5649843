# The kinds of names that are learned beside the user's types, so that those do not take them.
#
# A type with one of a kind's `general` nouns among its seeds stands for the whole kind, which is
# then left out. Otherwise only the user's own nouns are taken from it. `forms` are spellings
# that mark the kind; they go to whichever class stands for it.

person:
  general: [he, she, man, woman, person]
  concepts: [his, her, him, minister, president, spokesman, director, leader, chairman, secretary,
             professor, lawyer, coach, actor, player, journalist, wife, son, daughter, father]
  forms: [Form(honorific)]
place:
  general: [city, town, place, location]
  concepts: [village, province, country, region, state, district, county, capital, island, river,
             area, nation, territory, coast, sea, valley, mountain, lake, republic, street]
organisation:
  general: [company, organization, organisation]
  concepts: [firm, bank, airline, army, committee, government, school, university, party, team,
             club, agency, ministry, department, group, council, commission, association, union,
             institute, newspaper, corporation, court, authority, foundation, force]
nationality:
  general: [nationality]
  forms: [Form(demonym)]
word:
  forms: [Form(common word)]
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
