# The seven rules of Collins and Singer (1999), section 3.2.
PER:
  contains: [Mr.]
LOC:
  names: [New York, California, U.S.]
ORG:
  names: [Microsoft, I.B.M.]
  contains: [Incorporated]
