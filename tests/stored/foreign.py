"""Made-up texts in German and Chinese, to train stored models on and to pin them on."""

import random

# The names of each type, separated by commas. The training texts lack the last three.
_NAMES = {
    "de": {
        "PER": "Anna Schmidt,Peter Müller,Julia Wagner,Thomas Becker,Maria Hoffmann,Jürgen Klein,"
        "Ute von Stein,Müller,Ole Brandt,Sabine Roth,Karl Weber,Anna Becker,Wagner",
        "LOC": "Hamburg,München,Frankreich,Italien,Dresden,Polen,Bad Homburg,Essen,Köln,Bayern,"
        "Bremen,Neu Wulmstorf,Spanien",
        "ORG": "Siemens,Volkswagen,Bosch,Lufthansa,Bayern München,Telekom,Daimler,SPD,"
        "Hamburg Wasser,Allianz,Porsche,Siemens Energy,Werder Bremen",
    },
    "zh": {
        "PER": "王小明,李建国,张伟,刘德华,陈晓东,赵丽,孙国庆,王建国,周敏,李小东",
        "LOC": "北京,上海,法国,广州,南京,四川,日本,北海,德国,杭州",
        "ORG": "华为,北京大学,腾讯,中国银行,联合国,新华社,上海电气,南京大学,百度,法国电信",
    },
}
_FRAMES = {
    "de": [
        "Am Morgen fuhr {PER} mit dem Zug nach {LOC}, um einen Vertrag mit {ORG} zu schließen.",
        "Der Konzern {ORG} baut eine Fabrik in {LOC}, sagte {PER} der Zeitung.",
        "Seit einem Jahr wohnt {PER} in {LOC} und arbeitet bei {ORG}.",
        "{LOC}s Einwohner lobten {PER}s Rede.",
        "{ORG} lädt zum Essen ein, doch Frau {PER} bleibt zu Hause.",
        "Das Wasser stieg in der Nacht, und die Stadt {LOC} sperrte zwei Brücken.",
        "Über {ORG} wurde lange gestritten.",
        "Niemand hatte mit {PER} gerechnet.",
    ],
    "zh": [
        "{PER}昨天从{LOC}回来了。",
        "记者{PER}在{LOC}报道了这件事。",
        "明年{PER}要去{ORG}工作。",
        "{ORG}在{LOC}召开了会议。",
        "大家都没有想到{ORG}会同意。",
        "{LOC}的天气很好。",
    ],
}


def training_texts(lang):
    return _texts(lang, 80, unseen=False)


def pinned_texts(lang):
    return _texts(lang, 100, unseen=True)


def _texts(lang, count, unseen):
    # Python promises the same numbers in every version only for `random()`.
    number = random.Random(int(unseen)).random

    def pick(items):
        return items[int(number() * len(items))]

    def sentence():
        names = {key: own.split(",")[: None if unseen else -3] for key, own in _NAMES[lang].items()}
        return pick(_FRAMES[lang]).format(**{label: pick(own) for label, own in names.items()})

    space = "" if lang == "zh" else " "
    return [space.join([sentence(), sentence()]) for _ in range(count)]
