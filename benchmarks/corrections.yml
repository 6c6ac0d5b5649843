# Decisions on twenty names that `suggest` listed for the default corpus and seeds.
# They are model-labelled.
LOC:
  names: [US, U.S., UK, West Bank, Switzerland, United Kingdom]
ORG:
  names: [Jazeera, Twitter, Islamic State, Fine Gael, Facebook, Democrats, EU, Senate, GOP, NATO,
          Congress, House, ISIS]
OTHER:
  names: [Democrat]
