"""The report's page in headless Chromium: with scripts and without, on a phone, and on paper."""

import json
import shutil
import sys
import unittest
from pathlib import Path

from harness import AWKWARD_TEXTS, SKIPPED, use_system_python
from report_harness import ReportTest

use_system_python()
try:
    from selenium import webdriver
    from selenium.webdriver import ActionChains, Keys
    from selenium.webdriver.chrome.service import Service
except ImportError:
    webdriver = None
if not webdriver or not shutil.which("chromedriver"):
    print("skipped: this needs Selenium and chromedriver")
    sys.exit(SKIPPED)

IBERIA = (Path(__file__).resolve().parents[2] / "examples/iberia.gml").read_text()
HOSTILE = ["</script><script>window.hacked = 1</script>", '"><img src=x onerror="window.hacked = 1">', "<!--",
           "</title></svg>", "${window.hacked = 1}", "' onclick='window.hacked = 1", "W" * 200, *AWKWARD_TEXTS]


class Browser(ReportTest):
    name = "net.gml"

    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        # Chromium has no sandbox as root, which is how containers run.
        for argument in ("--headless=new", "--no-sandbox", "--disable-dev-shm-usage",
                         "--disable-background-networking"):
            options.add_argument(argument)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, content=IBERIA, *options, width=1200, scripts=True, media="screen"):
        self.text(content, "--html", "out.html", *options)
        emulate = self.browser.execute_cdp_cmd
        emulate("Emulation.setDeviceMetricsOverride",
                {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        emulate("Emulation.setScriptExecutionDisabled", {"value": not scripts})
        emulate("Emulation.setEmulatedMedia", {"media": media})
        self.browser.get((self.folder / "out.html").as_uri())

    def all(self, selector, within=None):
        return (within or self.browser).find_elements("css selector", selector)

    def section(self, title):
        return self.browser.find_element("xpath", f"//section[h2='{title}']")

    def names(self, section):
        return self.browser.execute_script(
            "return [...arguments[0].querySelectorAll('tbody tr')].filter(row => row.offsetHeight)"
            ".map(row => row.cells[0].firstChild.textContent.trim())", section)

    def lit(self):
        return sorted(tip.get_attribute("textContent").split(":")[0] for tip in self.all(".map .lit title"))

    def assert_fits(self):
        self.assertTrue(self.browser.execute_script(
            "const page = document.documentElement; return page.scrollWidth <= page.clientWidth"))

    def test_the_map_zooms_and_pans(self):
        self.open()
        madrid, vigo = (self.all(f'.wide [data-node="{node}"]')[0] for node in (16, 1))
        before = madrid.rect, vigo.rect
        self.all('[title="Zoom in"]')[0].click()
        self.assertAlmostEqual(madrid.rect["x"] - vigo.rect["x"], 2 * (before[0]["x"] - before[1]["x"]), delta=5)
        self.assertAlmostEqual(vigo.rect["width"], before[1]["width"], delta=1)
        x = madrid.rect["x"]
        ActionChains(self.browser, duration=0).drag_and_drop_by_offset(madrid, 40, 0).perform()
        self.assertAlmostEqual(madrid.rect["x"], x + 40, delta=1)
        self.assertEqual(self.lit(), [])
        self.all('[title="Show the whole map"]')[0].click()
        self.assertEqual((madrid.rect, vigo.rect), before)

    def test_sites_and_failures_light_up(self):
        for width in (1200, 375):
            self.open(width=width)
            self.all("tbody tr", self.section("Likeliest failures"))[0].click()
            self.assertEqual(self.lit(), ["Palma", "Palma – Barcelona", "Valencia – Palma"])
            self.assertTrue(all(shape.is_displayed() for shape in self.all(".map .lit")))
            self.all("tbody tr", self.section("Sites"))[0].send_keys(Keys.ENTER)
            self.assertEqual(self.lit(), ["Palma"])
            self.assert_fits()
        self.all('.narrow [data-node="1"]')[0].click()
        self.assertRegex(self.all("output")[0].text, r"^Vigo: [\d.]+ minutes$")

    def test_tables_sort_and_filter(self):
        self.open()
        sites = self.section("Sites")
        by_name, by_minutes = self.all("th button", sites)
        self.assertEqual((self.names(sites)[0], len(self.names(sites))), ("Palma", 10))
        by_minutes.click()
        self.assertEqual(self.names(sites)[0], "Madrid")
        by_name.click()
        self.assertEqual(self.names(sites)[:3], ["A Coruña", "Badajoz", "Barcelona"])
        self.all("input", sites)[0].send_keys("GO")
        self.assertEqual(self.names(sites), ["Vigo", "Zaragoza"])

    def test_without_scripts_all_is_there(self):
        self.open(scripts=False)
        sites = self.section("Sites")
        self.assertEqual(self.all("button, input"), [])
        self.assertEqual(self.all("summary", sites)[0].text, "10 more rows")
        self.all("summary", sites)[0].click()
        self.assertEqual(len(self.names(sites)), 20)

    def test_on_paper_there_are_no_controls(self):
        self.open(media="print")
        self.assertEqual([control for control in self.all(".tools, input") if control.is_displayed()], [])
        self.assertEqual([picture.is_displayed() for picture in self.all(".map svg")], [True, False])

    def test_hostile_names_stay_text(self):
        self.name = "net.json"
        content = json.dumps({
            "nodes": [{"id": i, "label": text, "x": i % 7, "y": i // 7, HOSTILE[1]: 1}
                      for i, text in enumerate(HOSTILE)],
            "links": [{"source": i, "target": (i + 1) % len(HOSTILE), "name": text} for i, text in enumerate(HOSTILE)]})
        self.open(content, "--q", "1%", "--title", HOSTILE[0], "--demand", HOSTILE[1], "--sources", "id:0", width=375)
        sites = self.section("Sites")
        self.browser.execute_script(
            "for (const each of document.querySelectorAll('th button, summary, tr')) each.click()")
        self.assertEqual(self.browser.title, HOSTILE[0])
        self.assertLessEqual(set(HOSTILE[:7]), set(self.names(sites)))
        self.all("input", sites)[0].send_keys("<img")
        self.all("tbody tr:not([hidden])", sites)[0].click()
        self.assertEqual(self.all("output")[0].text, HOSTILE[1])
        self.assertEqual(self.browser.execute_script(
            "return [window.hacked, document.scripts.length, document.images.length, "
            "performance.getEntriesByType('resource').length]"), [None, 1, 0, 0])
        self.assert_fits()


unittest.main()
