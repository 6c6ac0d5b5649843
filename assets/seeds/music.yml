# Music writing. The labels are those of CrossNER's music set.
musicalartist: [he, she, his, her, him, singer, musician, songwriter, guitarist, drummer, bassist,
                pianist, vocalist, rapper, composer, producer, artist, frontman]
band: [band, group, duo, trio, quartet, ensemble, act, orchestra]
album: [album, record, soundtrack, compilation, debut]
song: [song, single, track, ballad, hit, anthem, duet]
award: [award, prize, honor, medal, trophy]
musicgenre:
  lowercase: true
  concepts: [genre, subgenre, style, music]
