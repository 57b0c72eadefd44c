from viager.cli.main import run

run()
