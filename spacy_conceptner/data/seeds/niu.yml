# The seeds of Niu et al. (2003), section 3.
PER: [he, she, his, her, him, man, woman]
LOC: [city, province, town, village]
ORG: [company, firm, organization, bank, airline, army, committee, government, school, university]
PRO: [car, truck, vehicle, product, plane, aircraft, computer, software, operating system,
      database, book, platform, network]
