from dataclasses import replace

from spacy_conceptner.formats.answers import (
    Answer,
    Answers,
    LabelledSentence,
    Retraction,
    Sentence,
    Skip,
    Undo,
)

MUSE, BLUR = Answer("Muse", "BAND"), Answer("Blur", None)
PLAYED = LabelledSentence("Muse played.", ((0, 4, "BAND"),))


def test_an_edit_replaces_and_undo_restores():
    edit = Answer("Muse", "ALBUM")
    answers = Answers([MUSE, BLUR, edit])
    assert answers.labels == [BLUR, edit]
    assert answers.after([Undo.of(edit)]).labels == [MUSE, BLUR]


def test_a_withdrawal_takes_back_all_edits():
    entries = [MUSE, BLUR, Answer("Muse", "ALBUM")]
    withdrawal = map(Undo.of, Answers(entries).on(MUSE.subject))
    assert Answers([*entries, *withdrawal, Undo.of(MUSE)]).labels == [BLUR]


def test_a_model_yields_to_a_person_whichever_came_first():
    guess = Answer("Muse", "ALBUM", model="small")
    assert Answers([MUSE, guess]).labels == Answers([guess, MUSE]).labels == [MUSE]
    assert Answers([guess, MUSE, Undo.of(MUSE)]).labels == [guess]
    assert guess.weight < MUSE.weight


def test_a_later_answer_overrules_one_that_reached_the_name_by_another_way():
    cut, album = Answer("Drones Tour", "SONG", "Drones"), Answer("Drones", "ALBUM")
    assert Answers([cut, album]).labels == [album]
    assert Answers([album, cut]).labels == [cut]
    assert Answers([cut, album, Undo.of(album)]).labels == [cut]
    agreeing = Answer("Drones", "SONG")
    assert Answers([cut, agreeing]).labels == [cut, agreeing]
    extended = Answer("Drones", "EVENT", "Drones Tour")
    assert Answers([cut, extended]).labels == [extended]


def test_an_answer_by_sense_holds_for_its_sentences_until_the_whole_name_is_answered():
    photo, edges = Sentence("", "Blur", " the photo."), Sentence("", "Blur", " the edges.")
    sense, band = Answer("Blur", None, sentence=photo, seen=(photo, edges)), Answer("Blur", "BAND")
    each = [Answer("Blur", None, sentence=sentence) for sentence in (photo, edges)]
    assert Answers([band, sense]).labels == [band, *each]
    assert Answers([sense, band]).labels == [band]
    assert Answers([each[0], band]).labels == [each[0], band]


def test_a_retraction_takes_back_a_whole_action_or_a_removal():
    both = [replace(answer, action="a") for answer in (MUSE, BLUR)]
    assert Answers([*both, Retraction("a")]).labels == []
    removed = Answers([*both, replace(Undo.of(MUSE), action="b")])
    assert removed.labels == [BLUR]
    assert removed.after([Retraction("b")]).labels == [MUSE, BLUR]


def test_a_persons_sentence_overrules_a_models():
    guess = replace(PLAYED, spans=(), model="small")
    assert Answers([PLAYED, guess]).sentences == Answers([guess, PLAYED]).sentences == [PLAYED]
    assert Answers([guess, PLAYED, Undo.of(PLAYED)]).sentences == [guess]


def test_a_sentence_of_the_sample_never_teaches_and_keeps_its_place():
    drawn, other = replace(PLAYED, sample=40.0), LabelledSentence("It rained.", (), sample=90.0)
    answers = Answers([drawn, other, replace(PLAYED, spans=()), replace(PLAYED, model="small")])
    assert answers.sentences == []
    assert answers.held_out == {"Muse played.", "It rained."}
    assert answers.sample == [replace(drawn, spans=()), other]


def test_skips_are_told_apart_by_who_made_them():
    answers = Answers([Skip("Muse"), Skip(PLAYED.text, model="small")])
    assert (answers.skipped(), answers.skipped(by_model=True)) == ({"Muse"}, {PLAYED.text})
