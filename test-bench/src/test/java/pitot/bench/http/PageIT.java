package pitot.bench.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import pitot.bench.process.Client;
import pitot.bench.process.Program;
import pitot.bench.process.Workbench;

/** The page in a browser, against the built program. */
class PageIT {
    @TempDir
    static Path profile;

    private static Browser browser;

    @RegisterExtension
    final Workbench bench = new Workbench();

    @BeforeEach
    void startBrowser() throws IOException {
        browser = browser == null ? new Browser(profile) : browser;
    }

    @AfterEach
    void nothingWasThrown() {
        if (browser != null) {
            browser.driver.get("about:blank");
            assertThat(browser.errors()).isEmpty();
        }
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void olderTrafficIsReachedByScrolling() throws IOException {
        Program pitot = bench.run("sge25 --virtual tty --http 0 --reply instant");
        try (Client master = bench.client("tty")) {
            master.ask("01 03 00 16 00 01");
            for (int count = 0; count < 60; count++) {
                master.ask("01 03 00 02 00 02");
            }
        }
        browser.open(Api.urlOf(pitot), 1440, 900);
        browser.awaitText("#traffic tbody", "01 03 00 02 00 02");
        assertThat(browser.text("#traffic tbody")).doesNotContain("01 03 00 16 00 01");

        browser.find("#traffic .scroll").sendKeys(Keys.END);
        browser.awaitText("#traffic tbody tr:nth-child(61)", "01 03 00 16 00 01");
    }

    @Test
    void transmitterIsDrivenBrokenAndCalibratedFromADesk() throws IOException {
        Program pitot = bench.run("apc2000 --virtual tty --http 0 --option range=0..100kPa");
        Api api = new Api(Api.urlOf(pitot));
        browser.open(Api.urlOf(pitot), 1440, 900);

        browser.find("input[type=range][aria-label=pressure]").sendKeys(Keys.END);
        browser.awaitText(".lcd", "100.0");
        browser.awaitText(".outputs", "20.000 mA");
        browser.awaitText("#registers", "pressure\t100\tkPa");
        browser.find("[aria-label='Plot percent']").click();
        browser.awaitText(".legend", "percent 100.00 %");
        browser.find(".plot path.pen-3[d*=L]");

        try (Client master = bench.client("tty")) {
            master.ask("01 03 00 02 00 02");
            browser.awaitText("#traffic tbody", "pressure=100");
            assertThat(browser.text("#traffic td.turnaround")).matches("\\d+\\.\\d\\d ms");
            browser.labelled("Exception").click();
            browser.awaitText(".active", "apc2000:exception");
            assertThat(master.ask("01 03 00 02 00 02")).isEqualTo("01 83 04");
            browser.awaitText("#traffic .badge", "exception");
            assertThat(browser.text("#traffic tbody tr .said"))
                    .contains("01 83 04")
                    .doesNotContain("pressure=");
            browser.labelled("Exception").click();
            Program.await(() -> api.get("/api/faults").isEmpty(), () -> "no faults");
        }

        calibrate("10", "11", "lower point calibrated");
        calibrate("90", "92", "upper point calibrated");
        browser.awaitText(".lcd", "92.0");

        WebElement signal = browser.find("[data-input=pressure] input[list]");
        signal.sendKeys(Keys.chord(Keys.CONTROL, "a"), "<img src=x>", Keys.ENTER);
        browser.awaitText("[data-input=pressure] .note", "'<img src=x>'");
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();

        browser.driver.executeScript("arguments[0].focus()", browser.find(".key[aria-label=enter]"));
        new Actions(browser.driver).keyDown(Keys.SPACE).perform();
        browser.awaitText(".lcd", "EXIT");
        new Actions(browser.driver).keyUp(Keys.SPACE).perform();
        browser.labelled("Latch").click();
        browser.find(".key[aria-label=down]").click();
        browser.find(".key[aria-label=up]").click();
        browser.awaitText(".lcd", "92.0");
        browser.photograph("page-desk");
        browser.driver.get("about:blank");
        Program.await(
                () -> !api.get("/api/instruments/apc2000")
                        .get("keys")
                        .toString()
                        .contains("true"),
                () -> "the keys to come up");
    }

    @Test
    void registersAreReadAndEditedBesideThePlantOnSmallScreens() throws IOException {
        Files.writeString(bench.path("valve.csv"), """
                table,address,name,type,access,max
                coil,0,enabled,bool,rw,
                holding,16,opening,uint16,rw,100
                holding,17,command,uint16,w,
                """);
        Files.writeString(bench.path("rig.yaml"), """
                http: 0
                plant:
                  inflow: register("valve", "opening") / 100
                buses:
                  - virtual: tty
                    instruments:
                      - {model: valve.csv, address: 2}
                      - {model: generic-pt, address: 3, inputs: {pressure: {plant: 200 * inflow}}}
                      - {model: pem500, address: 4}
                """);
        String url = Api.urlOf(bench.run("rig.yaml"));
        browser.open(url, 1366, 768);
        browser.awaitText("#registers", "17\t0x0011\t40018\tcommand\t0\t\tuint16\tW");
        edit("opening", "101");
        browser.awaitText("#registers .note", "up to 100");
        edit("opening", "54");
        browser.awaitText("#plant", "0.5400");
        browser.awaitText(".legend", "inflow 0.5400");
        browser.open(url + "#generic-pt", 1366, 768);
        browser.awaitText("#faceplate", "108.0 kPa");
        browser.awaitText("#inputs", "Bound to the plant");

        browser.open(url + "#pem500", 1366, 768);
        browser.awaitText("#registers", "basic-flow");
        assertThat(unhidden("#registers tbody tr")).isGreaterThanOrEqualTo(20);
        assertThat(unhidden("#traffic .empty")).isOne();
        browser.open(url + "#pem500", 650, 768);
        assertThat(unhidden("#registers tbody tr")).isGreaterThanOrEqualTo(14);
        assertThat(unhidden("#traffic .empty")).isOne();
    }

    @Test
    void fullBusIsUsableOnAPhoneAndByKeyboardBehindAToken() throws IOException {
        Files.writeString(bench.path("token"), "0123456789abcdef\n");
        Program pitot = bench.run("sge25@1-247 --http 0 --http-token-file token");
        browser.open(Api.urlOf(pitot), 390, 844);
        browser.find("dialog[open] #token").sendKeys("wrong", Keys.ENTER);
        browser.awaitText("#login-note", "not the token");
        browser.find("dialog[open] #token").sendKeys("0123456789abcdef", Keys.ENTER);

        browser.awaitText("#faceplate", "Address 1 ");
        browser.find("#rack-filter").sendKeys("200", Keys.ENTER);
        browser.awaitText("#faceplate", "Address 200 ");
        new Actions(browser.driver)
                .sendKeys(Keys.BACK_SPACE, Keys.BACK_SPACE, Keys.BACK_SPACE, Keys.TAB, Keys.ARROW_RIGHT)
                .perform();
        browser.awaitText("#faceplate", "Address 201 ");
        browser.awaitText("#registers", "percent");
        Path log = Files.writeString(bench.path("tank.csv"), "time,value\n0,37\n60,37\n");
        browser.find("[data-input=pressure] input[type=file]").sendKeys(log.toString());
        browser.awaitText("#faceplate", "37.000 kPa applied");
        browser.labelled("set-address").click();
        browser.find("#actions input[name=address]").sendKeys("many", Keys.ENTER);
        browser.awaitText("#actions .note", "write a whole number");
        assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(390L);
        browser.photograph("page-phone");

        pitot.stop();
        browser.awaitText("#link", "No connection");
    }

    private static void edit(String register, String value) {
        browser.find("[title='Set " + register + "']").click();
        browser.find("[aria-label='Value of " + register + "']").sendKeys(value, Keys.ENTER);
    }

    /** How many of some elements have their middle on the screen, with nothing over it. */
    private static long unhidden(String css) {
        return (Long) browser.driver.executeScript("""
                return [...document.querySelectorAll(arguments[0])].filter((node) => {
                  const {x, y, width, height} = node.getBoundingClientRect();
                  return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
                }).length""", css);
    }

    private static void calibrate(String applied, String reference, String message) {
        browser.find("#calibration label:last-child input")
                .sendKeys(Keys.chord(Keys.CONTROL, "a"), reference, Keys.ENTER);
        browser.awaitText("#calibration", "Store point");
        Program.await(
                () -> browser.text(".legend").contains("applied " + applied + ".000")
                        && browser.text("#calibration .mono").endsWith("steady"),
                () -> browser.text("main"));
        browser.labelled("Store point").click();
        browser.awaitText("#calibration", message);
    }
}
