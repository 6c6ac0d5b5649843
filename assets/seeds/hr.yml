# Croatian names for --method tries. Names are matched as written, so a few common cases are listed.
PER:
  names: [
    Ivan, Marko, Josip, Ante, Tomislav, Zoran, Milan, Goran, Branko, Dragan, Nikola, Vladimir,
    Ana, Marija, Vesna, Jelena, John, David, Michael, Peter, Ali, Mehmet,
    Ivo Sanader, Sanader, Stjepan Mesić, Mesić, Ivo Josipović, Josipović, Jadranka Kosor,
    Milanović, Tuđman, Boris Tadić, Tadić, Milošević, Koštunica, Erdogan, Papandreou, Thaci,
    Bush, Obama,
  ]
LOC:
  names: [
    Hrvatska, Hrvatske, Hrvatskoj, Hrvatsku, Srbija, Srbije, Srbiji, Kosovo, Kosova, Kosovu,
    Bosna i Hercegovina, Bosne i Hercegovine, BiH, Crna Gora, Crne Gore, Makedonija, Makedonije,
    Slovenija, Albanija, Bugarska, Rumunjska, Grčka, Turska, Turskoj, Njemačka, Rusija, SAD,
    Europa, Europe, Europi, Balkanu, Zagreb, Zagreba, Zagrebu, Splitu, Beograd, Beogradu,
    Sarajevu, Bruxellesu, Londonu,
  ]
ORG:
  names: [
    EU, EU-a, Europska unija, Europske unije, Europskoj uniji, Europska komisija,
    Europske komisije, Europski parlament, Vijeće Europe, Vijeća sigurnosti, NATO, NATO-a, UN,
    UN-a, Ujedinjenih naroda, MMF, MMF-a, OESS, Svjetska banka, Svjetske banke, HDZ, HDZ-a, SDP,
    SDP-a, Demokratska stranka, Demokratske stranke, Sabor, Ministarstvo financija,
    Ministarstva vanjskih poslova, Hrvatska narodna banka, HRT, Hina, Reuters, BBC, INA, Agrokor,
    Dinamo, Hajduk, Microsoft, Google,
  ]
