# People, places and organisations in English news.
PER: [he, she, his, her, him, man, woman, minister, president, spokesman, spokeswoman, director,
      leader, chairman, secretary, senator, governor, professor, lawyer, coach, actor, singer,
      player, journalist, analyst, wife, husband, son, daughter, father, mother]
LOC: [city, town, village, province, country, region, state, district, county, capital, island,
      river, area, nation, territory, suburb, neighborhood, border, coast, sea, valley, mountain,
      lake, republic, peninsula, street]
ORG: [company, firm, organization, organisation, bank, airline, army, committee, government,
      school, university, party, team, club, agency, ministry, department, group, council,
      commission, association, union, institute, newspaper, corporation, court, authority,
      foundation, force, board, office, broadcaster, charity, maker, league, band,
      parliament, website]
