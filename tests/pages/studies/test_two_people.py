"""Two people edit, undo, save, settle, export and import in any order, in one office or in two.

They use the routes and the dialogs that the browser does, and may leave a dialog open while the
other acts. The model beside them knows nothing of keys, files or SQL.
"""

import os
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from pages.server.state import repository, store
from tests.pages.tab import Tab

WHO = st.sampled_from([0, 1])
LOADS_T = [100, 200, 300]  # few, so that both often make the same change
NAMES = ["Pass", "Valley", "Tunnel"]


class Content(NamedTuple):
    name: str
    load_t: float


@dataclass(frozen=True, eq=False)
class Saved:
    """One act of saving. It is the same object in every office that it is sent to."""

    content: Content
    made_from: "Saved | None" = None
    is_aside: bool = False
    note: str = ""
    author: str = ""


@dataclass(eq=False)
class History:
    id: str
    versions: list[Saved]

    @property
    def latest(self):
        return [each for each in self.versions if not each.is_aside][-1]

    def shared_with(self, versions):
        """How many versions the two have in common; None if they have gone different ways."""
        pairs = list(zip(self.versions, versions, strict=False))
        return len(pairs) if all(own is theirs for own, theirs in pairs) else None


@dataclass
class Office:
    folder: str
    histories: list[History] = field(default_factory=list)
    keys: set[str] = field(default_factory=set)  # that have been open in it

    def free_name(self, name):
        listed = [each.latest.content.name for each in self.histories]
        names = (name if number == 1 else f"{name} ({number})" for number in count(1))
        return next(each for each in names if each not in listed)


class Step(NamedTuple):
    key: str
    content: Content
    history: History | None = None
    base: Saved | None = None


@dataclass
class Person:
    name: str
    office: Office
    tab: Tab
    steps: list[Step]
    last_saved: Step | None = None
    finish: object = None  # answers the dialog that is open

    @property
    def now(self):
        return self.steps[-1]


class TwoPeople(RuleBasedStateMachine):
    def __init__(self, folders):
        super().__init__()
        self.offices = [Office(str(next(folders))) for _ in range(2)]
        self.notes = (f"Note {number}" for number in count())
        self.people, self.mail = [], []

    def enter(self, office):
        os.environ["GRADELINE_DATA_DIR"] = office.folder

    def at_desk(self, who):
        """Whatever they do next, a dialog that they had open is closed."""
        person = self.people[who]
        person.finish = None
        self.enter(person.office)
        return person

    def arrive(self, person, content, history=None, base=None, replaces_step=False):
        if replaces_step:
            person.steps.pop()
        person.steps.append(Step(person.tab.key, content, history, base))
        person.office.keys.add(person.tab.key)

    def arrive_at_new_study(self, person, saved, replaces_step=False):
        history = History(store().open(person.tab.key).version.study_id, [saved])
        person.office.histories.append(history)
        self.arrive(person, saved.content, history, saved, replaces_step)

    def arrive_by_link(self, person, content):
        """In whichever history the server has put them, which the caller then checks."""
        study_id, number = store().open(person.tab.key).version
        history = next(each for each in person.office.histories if each.id == study_id)
        person.steps, person.last_saved = [], None
        self.arrive(person, content, history, history.versions[number - 1])

    @initialize(dice=st.randoms(use_true_random=True))
    def both_open_one_study(self, dice):
        """Hypothesis' own choices lean to the first of each, which makes few conflicts."""
        self.dice = dice
        self.enter(self.offices[0])
        for name in ("One", "Other"):
            tab = Tab()
            tab.drop(b"chainage_m,elevation_m\n0,0\n900,9", "Pass.csv")
            tab.send("load", 100)
            steps = [Step(tab.key, Content("Pass", 100))]
            self.people.append(Person(name, self.offices[0], tab, steps))
        self.edit(0)
        self.begin_to_save(0)
        self.answer(0)
        self.open_latest(1)

    def chance(self, share):
        return self.dice.random() < share

    @rule(who=WHO)
    def one_acts(self, who):
        if not self.people[who].finish:
            self.begin_something(who)
        if self.chance(0.7):
            self.answer(who)

    @rule(who=WHO)
    def one_acts_while_the_other_has_a_dialog_open(self, who):
        if not self.people[who].finish:
            self.begin_something(who)
        self.open_latest(1 - who)
        self.begin_something(1 - who)
        for each in (1 - who, who):
            self.answer(each)

    @rule(who=WHO)
    def both_do_the_same_from_the_latest_version(self, who):
        begin = self.dice.choice([self.edit_and_begin_to_save] * 2 + [self.begin_to_rename])
        for each in (who, 1 - who):
            self.open_latest(each)
            begin(each)
        for each in (who, 1 - who):
            self.answer(each)

    @rule(who=WHO)
    def one_sends_a_file(self, who):
        self.send_file(who)
        if self.chance(0.7):
            self.import_and_follow_a_link(1 - who, self.mail[-1])
        else:
            self.import_and_follow_a_link(who, self.dice.choice(self.mail))

    @rule(who=WHO)
    def both_save_in_different_offices_and_exchange(self, who):
        self.send_file(who)
        elsewhere = next(each for each in self.offices if each is not self.people[who].office)
        self.receive_file(1 - who, elsewhere, self.mail[-1])
        for each in (who, 1 - who):
            self.edit_and_begin_to_save(each)
            self.answer(each)
        self.one_sends_a_file(who)

    def begin_something(self, who):
        weights = {
            self.edit: 1,
            self.undo: 1,
            self.undo_and_begin_to_save: 2,
            self.edit_and_begin_to_save: 5,
            self.look_for_a_version_to_restore: 3,
            self.begin_to_rename: 2,
        }
        (begin,) = self.dice.choices(list(weights), weights.values())
        begin(who)

    def edit_and_begin_to_save(self, who):
        self.edit(who)
        name = self.dice.choice(NAMES) if self.chance(0.2) else None
        self.begin_to_save(who, self.chance(0.5), name, is_apart=self.chance(0.1))

    def undo_and_begin_to_save(self, who):
        self.undo(who)
        self.begin_to_save(who)

    def edit(self, who):
        person, load_t = self.at_desk(who), self.dice.choice(LOADS_T)
        assert person.tab.send("load", load_t) == ""
        now = person.now
        if load_t != now.content.load_t:
            self.arrive(person, now.content._replace(load_t=load_t), now.history, now.base)

    def undo(self, who):
        person = self.at_desk(who)
        if len(person.steps) > 1:
            person.steps.pop()
            person.tab.key = person.now.key
            person.tab.send()

    def open_latest(self, who):
        person = self.at_desk(who)
        history = person.office.histories[0]
        if self.chance(0.2):
            history = self.dice.choice(person.office.histories)
        person.tab.follow(f"/studies/{history.id}")
        self.arrive_by_link(person, history.latest.content)
        assert (person.now.history, person.now.base) == (history, history.latest)

    def begin_to_save(self, who, has_note=False, name=None, is_apart=False):
        person = self.at_desk(who)
        (_, content, history, base), own = person.now, person.last_saved
        form = person.tab.form("save", own.key if own else "")
        if own and own.base is own.history.latest and history in (None, own.history):
            content = content if history else content._replace(name=own.content.name)
            history, base = own.history, own.base  # what they undid, they may replace
        is_unchanged = history is not None and content == base.content
        if is_unchanged and base.is_aside:
            self.ask_to_settle(person, form)
            return
        assert form.can_be_sent != (is_unchanged and base is history.latest)
        if not form.can_be_sent:
            return
        content = content._replace(name=name or content.name)
        note = next(self.notes) if has_note and history else ""
        typed = {"name": content.name, "author": person.name}
        if history:
            typed |= {"note": note, "into": "new" if is_apart else "history"}

        def finish():
            refusal = person.tab.submit(form, **typed)
            saved = Saved(content, base, note=note, author=person.name)
            if history is None or is_apart:
                self.expect_new_study(person, refusal, saved)
            else:
                self.expect_next_version(person, refusal, history, saved)

        person.finish = finish

    def expect_new_study(self, person, refusal, saved):
        name = person.office.free_name(saved.content.name)
        assert (refusal, name in person.tab.reply["message"]) == ("", name != saved.content.name)
        first = replace(saved, content=saved.content._replace(name=name), made_from=None)
        self.arrive_at_new_study(person, first, replaces_step=True)
        person.last_saved = person.now

    def expect_next_version(self, person, refusal, history, saved):
        latest, last = history.latest, history.versions[-1]
        if saved.made_from is latest and saved.content == latest.content and not saved.note:
            assert "Nothing has changed" in refusal
            return
        assert refusal == ""
        is_aside = saved.made_from is not latest and saved.content != latest.content
        if vars(replace(last, is_aside=False)) != vars(saved):  # else it says nothing new
            history.versions.append(last := replace(saved, is_aside=is_aside))
        self.arrive(person, saved.content, history, last, replaces_step=True)
        person.last_saved = person.now
        form = person.tab.form("settle")
        assert (form is not None) == last.is_aside
        if form:
            self.ask_to_settle(person, form)

    def ask_to_settle(self, person, form):
        _, _, history, mine = person.now
        seen = history.latest
        assert form.edit == "settle"

        def finish():
            choice = self.dice.choice(["mine", "mine", "theirs", "apart"])
            refusal = person.tab.submit(form, choice=choice)
            if choice == "mine":
                self.expect_restored(person, refusal, history, mine, seen)
            elif choice == "theirs":
                assert ("meanwhile" in person.tab.reply["message"]) == (history.latest is not seen)
                self.arrive(person, history.latest.content, history, history.latest)
            else:
                name = person.office.free_name(f"Copy of {mine.content.name}")
                self.arrive_at_new_study(person, Saved(mine.content._replace(name=name)))

        person.finish = finish

    def expect_restored(self, person, refusal, history, old, seen):
        if history.latest.content != old.content:
            if history.latest is not seen:
                assert "meanwhile" in refusal
                return
            history.versions.append(Saved(old.content, old))
        assert refusal == ""
        self.arrive(person, old.content, history, history.latest)

    def look_for_a_version_to_restore(self, who):
        person = self.at_desk(who)
        history = person.now.history
        if history is None or not (buttons := person.tab.restore_buttons()):
            return
        button, seen = self.dice.choice(buttons), history.latest

        def finish():
            old = history.versions[button["number"] - 1]
            self.expect_restored(person, person.tab.send("restore", button), history, old, seen)
            if person.now.base is history.latest:
                person.steps, person.last_saved = person.steps[-1:], None

        person.finish = finish

    def begin_to_rename(self, who):
        person, name = self.at_desk(who), self.dice.choice(NAMES)
        if (history := person.now.history) is None:
            return
        form, seen = person.tab.form("describe", history.id), history.latest.content.name

        def finish():
            refusal, latest = person.tab.submit(form, name=name), history.latest
            if name in (seen, latest.content.name):
                assert refusal == ""
            elif latest.content.name != seen:
                assert latest.content.name in refusal
            else:
                history.versions.append(Saved(latest.content._replace(name=name), latest))
                if person.now.base is latest:
                    content = person.now.content._replace(name=name)
                    self.arrive(person, content, history, history.latest)

        person.finish = finish

    def answer(self, who):
        if finish := self.people[who].finish:
            self.at_desk(who)
            finish()

    def send_file(self, who):
        person, is_export = self.at_desk(who), self.chance(0.5)
        if person.now.history is None:
            self.open_latest(who)
        now, history = person.now, person.now.history
        content = person.tab.export(history.id) if is_export else person.tab.download()
        keys = [each.key for each in repository().get(history.id).versions]
        pairs = zip(keys, history.versions, strict=True)
        links = [Step(key, each.content, None, each) for key, each in pairs]
        self.mail.append((content, list(history.versions), links if is_export else [*links, now]))

    def import_and_follow_a_link(self, who, sent):
        office = self.people[who].office if self.chance(0.7) else self.dice.choice(self.offices)
        person, links = self.receive_file(who, office, sent), sent[2]
        step = self.dice.choice(links[-3:])
        was_made_here = step.key in office.keys
        person.tab.follow(f"/?study={step.key}")
        self.arrive_by_link(person, step.content)
        # So a save from it can replace only what its sender had before them.
        assert was_made_here or person.now.base.content == step.base.content

    def receive_file(self, who, office, sent):
        (content, versions, _), person = sent, self.people[who]
        person.office = office
        self.at_desk(who)
        person.tab = Tab()
        assert person.tab.drop(content) == ""
        opened = store().open(person.tab.key)
        shared = {each.id: each.shared_with(versions) for each in office.histories}
        if most := max(filter(None, shared.values()), default=0):
            assert shared[opened.version.study_id] == most
            history = next(each for each in office.histories if each.id == opened.version.study_id)
            history.versions += versions[most:]
        else:
            is_fork = any(each.versions[0] is versions[0] for each in office.histories)
            assert ("second study" in person.tab.reply["message"]) == is_fork
            office.histories.append(History(opened.version.study_id, list(versions)))
        self.arrive_by_link(person, Content(opened.name, opened.train.load_t))
        return person

    @invariant()
    def every_history_is_as_the_model_has_it(self):
        for office in (each for each in self.offices if each.histories):
            self.enter(office)
            stored = {each.id: each.versions for each in repository().all()}
            assert sorted(stored) == sorted(each.id for each in office.histories)
            for history in office.histories:
                for version, saved in zip(stored[history.id], history.versions, strict=True):
                    study = store().open(version.key)
                    assert (study.name, study.train.load_t) == saved.content
                    assert version.is_aside == saved.is_aside
                    assert saved.note in version.note
                    assert saved.author in version.author

    @invariant()
    def each_has_open_what_they_think(self):
        for person in self.people:
            self.enter(person.office)
            (key, content, history, base), study = person.now, store().open(person.tab.key)
            assert (key, content) == (person.tab.key, (study.name, study.train.load_t))
            assert study.version == (history and (history.id, history.versions.index(base) + 1))


@pytest.mark.slow
def test_nothing_is_lost_or_displaced_unless_its_owner_is_told(unused_folders):
    quick = settings(max_examples=16, stateful_step_count=12)
    run_state_machine_as_test(lambda: TwoPeople(unused_folders), settings=quick)
