PER: [he, she, his, her, man, woman]
LOC:
  concepts: [city, town, village]
  names: [São Paulo]
ORG:
  concepts: [company, firm, bank]
  contains: [Incorporated]
OTHER: [month]
BANNED: [Object_Of(visit) -> LOC]
