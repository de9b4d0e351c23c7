#!/usr/bin/python3
"""Opens a run's index.html in Chromium, during the run and after it, and works its player.

Needs Debian's chromium, chromium-driver and python3-selenium. The variable POND names another launcher.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from selenium import webdriver
from selenium.common.exceptions import WebDriverException
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

POND = os.environ.get("POND", Path(__file__).resolve().parent.parent / "pond")
NAME = "<i>a & b {{case}} <!--<script>"
BODY = "</pre></script><i>disc $1"
CASE = f"""
grid = {{ cells = [24, 12], lower = [0, 0], upper = [2, 1] }}
gas = {{ gamma = 1.4 }}
initial = {{ rho = 1, p = 1, ux = 0.3 }}
boundary = {{ default = "periodic" }}
obstacle = [{{ name = "{BODY}", inside = "hypot(x - 1, y - 0.5) < 0.2", type = "slip" }}]
probe = [{{ at = [1.5, 0.5] }}]
plot = [{{ field = "p" }}, {{ field = "uy" }}]
time = {{ end = 0.3 }}
output = {{ every = 0.1, formats = ["png"] }}
"""


def open_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-background-networking",
                 "disable-component-update", "disable-sync", "window-size=1300,1700"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


def wait(browser, condition):
    WebDriverWait(browser, 90, 0.02, [WebDriverException]).until(lambda _: condition())


def shows(browser, file):
    return browser.execute_script(
        "const f = document.getElementById('frame'); return f.naturalWidth > 0 && f.src.endsWith(arguments[0])", file)


def check_ended(browser, case, out):
    subprocess.run([POND, "run", case, "--out", out, "--quiet", "--threads", "1"], check=True)
    browser.get((out / "index.html").as_uri())
    find = lambda selector: browser.find_element("css selector", selector)
    assert find("h1").text == NAME and browser.title.startswith(NAME), browser.title
    assert BODY in find("#case").text and NAME in find("#summary").text
    assert not browser.find_elements("css selector", "i"), "a name became markup"
    assert find("#status").text.startswith("finished")
    images = browser.find_elements("css selector", "#figures img")
    assert {"history_forces.png", "history_probes.png"} <= {image.get_attribute("alt") for image in images}
    assert all(image.get_property("naturalWidth") > 0 for image in images)

    wait(browser, lambda: shows(browser, "plot-p_0003.png"))
    find("#slider").send_keys(Keys.LEFT)
    Select(find("#film")).select_by_visible_text("uy")
    browser.refresh()
    wait(browser, lambda: shows(browser, "plot-uy_0002.png"))
    assert find("#time").text == "t = 0.2 (3 of 4)", find("#time").text
    find("#play").click()
    wait(browser, lambda: shows(browser, "plot-uy_0001.png"))
    find("#play").click()
    assert find("#play").text == "Play"
    assert not browser.get_log("browser"), "the page has errors"


def check_running(browser, case, out):
    endless = ["--set", "time.end=1e9", "--set", "output.every=1e9"]
    with subprocess.Popen([POND, "run", case, "--out", out, "--quiet", "--threads", "1", *endless]) as run:
        try:
            wait(browser, (out / "index.html").exists)
            browser.get((out / "index.html").as_uri())
            assert browser.find_element("id", "status").text.startswith("Not ended")
            # Only the page's own reloading can bring these.
            wait(browser, lambda: browser.find_elements("css selector", "#figures img"))
            wait(browser, lambda: shows(browser, "plot-p_0000.png"))
        finally:
            run.terminate()


def main():
    with tempfile.TemporaryDirectory() as folder, open_browser() as browser:
        case = Path(folder, NAME + ".toml")
        case.write_text(CASE)
        check_ended(browser, case, Path(folder, "ended"))
        check_running(browser, case, Path(folder, "running"))
    print("the page works in Chromium")


if __name__ == "__main__":
    main()
