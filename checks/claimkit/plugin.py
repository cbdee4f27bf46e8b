"""The pytest plugin. It does nothing unless the `claims` setting or `--claims` names a folder of claims."""

import pytest

from claimkit._errors import UsageError


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("claims", "the folder or installed package that holds the claims")
    group = parser.getgroup("claimkit")
    group.addoption(
        "--claims", metavar="FOLDER", help="the folder or installed package that holds the claims"
    )
    group.addoption("--claims-only", action="store_true", help="collect the claims and no other test")
    group.addoption(
        "--claim", action="append", default=[], metavar="ID", help="a claim, or claim/check, to run"
    )
    group.addoption("--claims-profile", choices=("quick", "full"), default="quick")
    group.addoption(
        "--claims-formal", action="store_true", help="run the checks that need Coq, and no others"
    )
    group.addoption("--claims-seed", type=int, default=0, metavar="N", help="the root seed")
    group.addoption("--claims-out", metavar="FOLDER", help="where the report goes (default: reports/latest)")
    group.addoption("--claims-resume", action="store_true", help="keep what an interrupted run finished")
    group.addoption(
        "--claims-reuse", action="store_true", help="keep earlier results whose code has not changed"
    )
    group.addoption(
        "--claims-require-complete",
        action="store_true",
        help="fail unless every check of the profile finished",
    )
    group.addoption(
        "--claims-require-covered", action="store_true", help="fail if a statement has no deciding check"
    )
    group.addoption("--claims-progress", action="store_true", help="print a line for each finished check")


def pytest_configure(config: pytest.Config) -> None:
    if not (config.getoption("claims") or config.getini("claims")):
        return
    # Imported late, as pytest loads this module in every project of the environment.
    from claimkit._run.collection import Collector
    from claimkit._run.reach import Reach, nameable
    from claimkit._run.settings import Settings

    try:
        settings = Settings.from_config(config)
        if config.getoption("claims_only"):
            config.args = [str(nameable(settings.root))]
        if hasattr(config, "workerinput"):
            collector = Collector(settings, **config.workerinput["claimkit"])
        else:
            from claimkit._run.controller import Controller  # which a worker is spared

            controller = Controller(config, settings)
            config.pluginmanager.register(controller, "claimkit-controller")
            collector = Collector(settings, finished=list(controller.outcomes))
    except UsageError as error:
        raise pytest.UsageError(str(error)) from None
    config.pluginmanager.register(collector, "claimkit-collector")
    config.pluginmanager.register(Reach(settings.root), "claimkit-reach")
