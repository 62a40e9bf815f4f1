import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import pytest

import loopsat

BOL = {"order": 12, "constraints": "left-bol", "up_to_isomorphism": True}


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_a_process_pool_counts_in_shards(start):
    with ProcessPoolExecutor(2, multiprocessing.get_context(start)) as pool:
        parts = [pool.submit(loopsat.count, "free", shard=(k, 5), threads=1, **BOL) for k in range(1, 6)]
        assert loopsat.merge(part.result() for part in reversed(parts)) == 8


def test_results_merge_as_objects_texts_and_files(tmp_path):
    first, second, third = (loopsat.count("template", order=27, shard=f"{k}/3") for k in (1, 2, 3))
    (tmp_path / "3.json").write_text(str(third))
    assert loopsat.merge([first, str(second), tmp_path / "3.json"]) == 17554
    for parts, message in [
        ([first, second], "missing shards"),
        (first, "missing shards"),
        ([first, second, second], "result 3: shard 2/3 is repeated"),
        ([first, second, loopsat.count("template", order=25, shard=(3, 3))], "foreign"),
        ([], "no shard results"),
    ]:
        with pytest.raises(loopsat.InputError, match=message):
            loopsat.merge(parts)


def test_a_census_and_a_list_have_shards_too():
    assert loopsat.merge(loopsat.census(6, shard=(k, 2)) for k in (1, 2)) == loopsat.census(6)
    parts = [list(loopsat.solutions("free", shard=(k, 2), **BOL)) for k in (1, 2)]
    assert len(parts[0] + parts[1]) == 8 and {*parts[0], *parts[1]} == set(loopsat.solutions("free", **BOL))


def test_a_bad_shard_is_refused():
    for shard in (0, 2), (3, 2), "1 of 2":
        with pytest.raises(loopsat.InputError, match="shard"):
            loopsat.count("free", order=5, shard=shard)
    with pytest.raises(TypeError, match="pair"):
        loopsat.count("free", order=5, shard=1)
    # `None` would read as "none exists".
    with pytest.raises(TypeError, match="shard"):
        loopsat.solve("free", order=5, shard=(1, 2))


def test_a_checkpoint_is_resumed(tmp_path, caplog):
    saved, job = tmp_path / "saved", {"order": 16, "constraints": "left-bol", "up_to_isomorphism": True}
    first = next(loopsat.solutions("free", checkpoint=tmp_path / "list", **job))
    assert first == next(loopsat.solutions("free", **job))
    assert loopsat.count("free", checkpoint=saved, **job) == 2052
    with caplog.at_level("INFO", "loopsat"):
        assert loopsat.count("free", checkpoint=saved, **job) == 2052
    assert "with 2052 classes found" in caplog.text
    with pytest.raises(loopsat.InputError, match="loopsat-checkpoint"):
        loopsat.census(5, checkpoint=saved)
    with pytest.raises(loopsat.InputError, match="one order"):
        loopsat.counts("free", [4, 5], checkpoint=saved)
