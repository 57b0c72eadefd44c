from fnmatch import filter as matching

from viager.proofs.inventory import inventories
from viager.proofs.library import library
from viager.proofs.reproduction import reproductions
from viager.spec.catalogue import formulas


def test_each_entry_is_covered_by_something_that_exists_or_says_why_not():
    known = [*formulas(), *library().claims, *(each.id for each in reproductions())]
    entries = [entry for inventory in inventories() for entry in inventory.entries]
    assert [each for each in entries if not (each.covered_by or each.left_out)] == []
    assert [name for each in entries for name in each.covered_by if not matching(known, name)] == []
