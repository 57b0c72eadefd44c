"""A formula over a file, here or on a cluster."""

import os
import signal

import numpy as np
import polars as pl
import pytest

import viager as api
from support.command import viager
from viager.files.batch import job, lines


def people(size):
    random = np.random.default_rng(0)
    return pl.DataFrame(
        {
            "name": ["=1+1", *(f"n{number}" for number in range(1, size))],
            "age": random.integers(60, 90, size),
            "generation": random.integers(1950, 1953, size),
            "sex": random.choice(["F", "M"], size),
            "rate": random.integers(0, 500, size) / 10_000,
        }
    )


def expected(frame):
    tables = {"F": "tgf05", "M": "tgh05"}
    return [
        api.compiled("annuity_due")(
            table=api.load_table(tables[sex], generation=born), age=age, rate=rate
        )
        for _, age, born, sex, rate in frame.rows()
    ]


@pytest.mark.parametrize("source", ["csv", "parquet"])
@pytest.mark.parametrize("target", ["csv", "parquet"])
def test_rows_differ_in_generation_and_sex(tmp_path, monkeypatch, source, target):
    monkeypatch.setattr(lines, "BLOCK", 1_000)
    frame = people(300)
    getattr(frame, f"write_{source}")(tmp_path / f"in.{source}")
    assert (
        viager(
            "batch annuity_due --table tgh05 --json",
            tmp_path / f"in.{source}",
            "-o",
            tmp_path / f"out.{target}",
        ).json["rows"]
        == 300
    )
    found = getattr(pl, f"read_{target}")(tmp_path / f"out.{target}")
    assert found.columns == [*frame.columns, "annuity_due"]
    assert found["annuity_due"].to_list() == pytest.approx(expected(frame), rel=1e-13)
    assert found["name"][0] == ("'=1+1" if target == "csv" else "=1+1")


def test_a_french_file_and_a_shared_input(tmp_path):
    (tmp_path / "in.csv").write_text("Âge;Taux\n65 ans;2,5 %\n70;3 %\n", encoding="cp1252")
    assert (
        viager(
            f"batch annuity_due {tmp_path}/in.csv frequency=12 --table th00-02 -o",
            tmp_path / "out.parquet",
        ).status
        == 0
    )
    right = api.compiled("annuity_due")(
        table=api.load_table("th00-02"), age=[65, 70], rate=[0.025, 0.03], frequency=12
    )
    assert pl.read_parquet(tmp_path / "out.parquet")["annuity_due"].to_list() == pytest.approx(
        right
    )


@pytest.mark.parametrize(
    "bad", ["150,1950,F,0.02", "x,1950,F,0.02", "65,1850,F,0.02", "65,1950,?,0.02", "65,1950,F,"]
)
def test_a_bad_row_is_named_and_nothing_is_written(tmp_path, bad):
    good = ["65,1950,F,0.02"] * 3
    (tmp_path / "in.csv").write_text("\n".join(["age,generation,sex,rate", *good, bad, *good]))
    (tmp_path / "out.csv").write_text("old")
    status, _, err = viager(
        f"batch annuity_due {tmp_path}/in.csv -o {tmp_path}/out.csv --table tgh05"
    )
    assert (status, "row 5" in err) == (2, True), err
    assert (tmp_path / "out.csv").read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_same_file(tmp_path, monkeypatch):
    from distributed import Client, LocalCluster

    monkeypatch.setattr(lines, "BLOCK", 20_000)
    people(30_000).write_csv(tmp_path / "in.csv")
    line = f"batch annuity_due {tmp_path}/in.csv --table tgh05 -o {tmp_path}"
    assert viager(f"{line}/here.csv").status == 0
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        victim, tasks, make = min(client.run(os.getpid).values()), [], job._Run.task

        def task_then_loss(run, chunk):
            tasks.append(chunk)
            if len(tasks) == 10:
                os.kill(victim, signal.SIGKILL)
            return make(run, chunk)

        monkeypatch.setattr(job._Run, "task", task_then_loss)
        result = viager(f"{line}/there.csv --scheduler {cluster.scheduler_address}")
        assert (result.status, len(tasks) > 20) == (0, True), result.err
        assert victim not in client.run(os.getpid).values()
    assert (tmp_path / "there.csv").read_bytes() == (tmp_path / "here.csv").read_bytes()
