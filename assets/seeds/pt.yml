# Portuguese names for --method tries, from Portugal and Brazil.
PER:
  names: [
    João, José, António, Manuel, Carlos, Paulo, Pedro, Luís, Francisco, Jorge, Fernando, Roberto,
    Eduardo, Ricardo, Marcelo, Miguel, Maria, Ana, Teresa, Helena, John, Michael, David, Robert,
    Silva, Ferreira, Oliveira, Pereira, Rodrigues, Mário Soares, Cavaco Silva, Jorge Sampaio,
    Guterres, Fernando Henrique Cardoso, Lula, Itamar Franco, Collor, Bill Clinton, Clinton,
    Romário,
  ]
LOC:
  names: [
    Portugal, Brasil, Espanha, França, Alemanha, Itália, Inglaterra, Rússia, China, Japão, Angola,
    Moçambique, Argentina, México, Israel, Estados Unidos, EUA, Europa, África, América Latina,
    Lisboa, Porto, Coimbra, Braga, Setúbal, Algarve, São Paulo, Rio de Janeiro, Rio, Brasília,
    Minas Gerais, Bahia, Belo Horizonte, Paris, Londres, Madrid, Bruxelas, Washington, Nova York,
    Moscovo,
  ]
ORG:
  names: [
    ONU, Nações Unidas, NATO, União Europeia, Comissão Europeia, FMI, Banco Mundial, Banco Central,
    Banco de Portugal, Assembleia da República, Congresso, Senado, Câmara Municipal,
    Supremo Tribunal Federal, Ministério da Educação, Ministério da Fazenda, Polícia Federal,
    Universidade de São Paulo, Partido Socialista, PS, PSD, PCP, PT, PMDB, PSDB, RTP, Globo, Folha,
    Reuters, Petrobrás, TAP, Microsoft, IBM, Ford, Fifa, Benfica, Sporting, Flamengo, Palmeiras,
    Corinthians,
  ]
