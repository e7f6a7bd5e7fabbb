"""Runs each scenario of neovim.lua in a headless Neovim, set up as the manual says."""

import os
import re
import subprocess
from pathlib import Path

import pytest

SCENARIOS = Path(__file__).with_name("neovim.lua")
MANUAL = Path(__file__).parents[2] / "docs" / "guides" / "editors.md"


@pytest.mark.parametrize("name", re.findall(r"function scenarios\.(\w+)", SCENARIOS.read_text()))
def test_neovim(name, tmp_path):
    configuration = re.search(r"```lua\n(.*?)```", MANUAL.read_text(), re.DOTALL)[1]
    (tmp_path / "init.lua").write_text(configuration)
    (tmp_path / "gravlex").symlink_to(Path(os.environ["GRAVLEX"]).resolve())
    env = os.environ | {
        "PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}",
        "SCENARIOS": str(SCENARIOS),
        "SCENARIO": name,
        # Keeps the user's plugins out, and Neovim's logs in.
        **{f"XDG_{kind}_HOME": str(tmp_path) for kind in ["CACHE", "CONFIG", "DATA", "STATE"]},
    }
    command = ["nvim", "--headless", "-n", "-u", "init.lua", "-c", "lua dofile(vim.env.SCENARIOS)"]
    result = subprocess.run(
        command, cwd=tmp_path, env=env, input="", capture_output=True, text=True, timeout=60
    )
    assert (result.returncode, result.stdout) == (0, "passed"), result.stderr
