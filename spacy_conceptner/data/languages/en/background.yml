# The nouns of the kinds of names that are learned beside the user's types, so that those do not
# take them. `labelling/train/background.py` has the kinds, and says how a type comes to own one.
#
# `general` nouns fit any name of the kind, each of the `groups` fits a part of it, and `concepts`
# are the nouns of a kind that no type can own.

person:
  general: [he, she, his, her, him, man, woman, person]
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
  general: [place, location, area]
  groups:
    - [city, town, village, capital, suburb]
    - [country, nation, republic]
    - [province, region, state, district, county, territory]
    - [river, sea, lake, coast]
    - [island, valley, mountain, peninsula]
    - [street]
organisation:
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
  general: [nationality]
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
  concepts: [time, week, hour, period, number, rate, level, amount, value, size, part, type, form,
             way, method, process, use, effect, result, change, increase, difference, cause,
             factor, role, case, example, study, analysis, data, evidence, information, question,
             model, structure, control, risk, need, work, life, age, side, end, order, point]
