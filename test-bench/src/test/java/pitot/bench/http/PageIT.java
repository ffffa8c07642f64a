package pitot.bench.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import pitot.bench.process.Client;
import pitot.bench.process.Program;
import pitot.bench.process.Workbench;

/** The page in a browser, against the built program, or against one rig in this process that tests share. */
@EnabledOnOs(OS.LINUX)
class PageIT {
    @TempDir
    static Path profile;

    private static Browser browser;
    private static ServedRig shared;
    private static Api sharedApi;

    @RegisterExtension
    final Workbench bench = new Workbench();

    @BeforeAll
    static void startSharedRig(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("pump.csv"), """
                table,address,name,type,access,max
                coil,1,running,bool,rw,
                holding,0,speed,float32,rw,100
                holding,2,ramp,uint16,rw,60
                """);
        shared = new ServedRig(folder, """
                http: 0
                plant:
                  area: 2
                  gain: 3 * area
                  outflow: level / gain
                  level: {start: 1, rate: -outflow / area}
                buses:
                  - virtual: tty
                    tcp: 0
                    instruments:
                      - {model: pump.csv, address: 1}
                      - {model: sge25, address: 2, inputs: {pressure: 42}}
                      - {model: apc2000, address: 4}
                      - {model: edt101, address: 3}
                """);
        sharedApi = new Api(shared.server().url());
    }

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
    static void quit() throws IOException {
        shared.close();
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void olderTrafficIsReachedByScrollingOrByAFilter() throws IOException {
        Program pitot = bench.run("sge25 --virtual tty --http 0 --reply instant");
        try (Client master = bench.client("tty")) {
            master.ask("01 65 00 40 20 00 00");
            master.ask("01 03 00 16 00 01");
            for (int count = 0; count < 60; count++) {
                master.ask("01 03 00 02 00 02");
            }
        }
        browser.open(Api.urlOf(pitot), 1366, 768);
        browser.awaitText("#traffic tbody", "01 03 00 02 00 02");
        WebElement summary = browser.find("#traffic header .hint");
        assertThat(summary.getText()).contains("worst");
        assertThat(summary.getDomProperty("scrollWidth")).isEqualTo(summary.getDomProperty("clientWidth"));
        assertThat(browser.text("#traffic tbody")).doesNotContain("01 03 00 16 00 01");

        browser.find("#traffic .scroll").sendKeys(Keys.END);
        browser.awaitText("#traffic tbody tr:nth-child(61)", "01 03 00 16 00 01");

        browser.labelled("Writes").click();
        browser.awaitText("#traffic tbody tr:only-child", "write coefficient");
        browser.find("[aria-label='Function filter']").sendKeys("3");
        browser.awaitInView("#traffic .empty", "No traffic passes the filter");
        browser.find("#traffic select").sendKeys(Keys.HOME);
        browser.awaitText("#traffic tbody", "01 03 00 02 00 02");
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

        new Wizard(browser).storePoint("10", "11", "lower point calibrated");
        new Wizard(browser).storePoint("90", "92", "upper point calibrated");
        browser.awaitText(".lcd", "92.0");

        WebElement signal = browser.find("[data-input=pressure] input[list]");
        signal.sendKeys(Keys.chord(Keys.CONTROL, "a"), "<img src=x>", Keys.ENTER);
        browser.awaitText("[data-input=pressure] .note", "'<img src=x>'");
        assertThat(browser.driver.findElements(By.cssSelector("main img"))).isEmpty();

        browser.find("[data-input=temperature] summary").click();
        browser.find("[data-input=temperature] details input").sendKeys("offset=1.8F", Keys.ENTER);
        browser.awaitText("[data-input=temperature] summary", "Sensor error offset=1");
        browser.photograph("page-sensor-error");

        browser.driver.executeScript("arguments[0].focus()", browser.find(".key[aria-label=enter]"));
        new Actions(browser.driver).keyDown(Keys.SPACE).perform();
        browser.awaitText(".lcd", "EXIT");
        browser.awaitText("#faceplate .advice", "together for 2 s to leave");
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
    void wizardWaitsForTheDampingInTheSensorsRangeAndTrimsTheLoop() throws IOException {
        Program pitot = bench.run("apc2000 --virtual tty --http 0 --option range=0..10bar --option damping=30");
        browser.open(Api.urlOf(pitot), 1440, 900);

        new Wizard(browser).assertWaitsAt("100", "The damping is 30 s");
        new Wizard(browser).assertTrimsTheLoopUntilReset(new Api(Api.urlOf(pitot)));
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
                  demand: {signal: 0}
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
        browser.awaitInView("#registers .result .note", "up to 100");
        edit("opening", "54");
        browser.awaitText("#plant", "0.5400");
        browser.awaitText(".legend", "inflow 0.5400");
        browser.find("#plant li input").sendKeys("7.25", Keys.ENTER);
        browser.awaitText("#plant", "7.250");
        browser.open(url + "#generic-pt", 1366, 768);
        browser.awaitText("#faceplate", "108.0 kPa");
        browser.awaitText("#inputs", "Bound to the plant");

        browser.open(url + "#pem500", 1366, 768);
        browser.awaitText("#registers", "basic-flow");
        assertThat(browser.unhidden("#registers tbody tr")).isGreaterThanOrEqualTo(20);
        assertThat(browser.unhidden("#traffic .empty")).isOne();
        browser.open(url + "#pem500", 650, 768);
        assertThat(browser.unhidden("#registers tbody tr")).isGreaterThanOrEqualTo(14);
        assertThat(browser.unhidden("#traffic .empty")).isOne();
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
        browser.awaitInView("#actions .note", "write a whole number");
        assertThat(browser.driver.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(390L);
        browser.photograph("page-phone");

        pitot.stop();
        browser.awaitInView("#link", "No connection");
        browser.photograph("page-lost");
    }

    @Test
    void resultsComeIntoViewOnALaptopAndOnAPhone() throws IOException {
        openShared("apc2000", 1366, 768);
        browser.awaitInView("#faceplate .advice", "Hold any key for 2 s to open the menu");
        browser.labelled("set-address").click();
        browser.find("#actions input[name=address]").sendKeys("many", Keys.ENTER);
        browser.awaitInView("#actions .note", "write a whole number");
        browser.photograph("page-action");

        openShared("sge25", 390, 664);
        search("damping");
        edit("damping", "-1");
        browser.awaitInView("#registers .result .note", "damping");
        browser.photograph("page-refusal");
    }

    @Test
    void editIsKeptByTabOrAClickAndDroppedByEscape() throws IOException {
        openShared("pump", 1366, 768);
        type("speed", "12.5", Keys.TAB);
        browser.awaitText("#registers", "speed\t12.5");
        new Actions(browser.driver)
                .sendKeys(Keys.ENTER, "7")
                .click(browser.find("h1"))
                .perform();
        browser.awaitText("#registers", "ramp\t7");
        type("ramp", "8", Keys.ESCAPE);
        type("speed", "101", Keys.TAB);
        browser.awaitInView("#registers .result .note", "up to 100");
        assertThat(sharedApi
                        .get("/api/instruments/pump/registers/ramp")
                        .get("value")
                        .asInt())
                .isEqualTo(7);

        search("1");
        assertThat(browser.text("#registers tbody"))
                .containsSubsequence("Coils", "running", "Holding registers", "speed");
        edit("running", "on");
        browser.awaitText("#registers", "running\t1");

        type("speed", "102", Keys.END);
        browser.find(".card:nth-child(2)").click();
        browser.awaitInView("#notice", "up to 100");
        browser.photograph("page-notice");
    }

    @Test
    void trendKeepsWhatWasAddedAndEachPointsUnit() throws IOException {
        openShared("pump", 1366, 768);
        assertThat(browser.text(".legend"))
                .containsSubsequence("level", "outflow")
                .doesNotContain("area", "gain");
        browser.labelled("2 min").click();
        browser.find("[aria-label='Plot ramp']").click();
        browser.find(".card:nth-child(2)").click();
        browser.awaitText(".legend", "pump: ramp");
        browser.find("[aria-label='Stop plotting applied']").click();
        browser.awaitText(".legend", "pressure 42.000 kPa");
        Program.await(() -> spans("kPa", 42), () -> "a lane around 42 kPa");

        sharedApi
                .call("PUT", "/api/instruments/sge25/registers/modes", "{'value': 7}")
                .ok();
        Program.await(() -> spans("bar", 0.42), () -> "a lane around 0.42 bar, not " + browser.lane("bar"));
        assertThat(browser.lane("bar")).allMatch(level -> level < 1);
        browser.photograph("page-trend");

        browser.find(".card:nth-child(1)").click();
        browser.find("[aria-label='Plot ramp'][aria-pressed=true]");
        assertThat(browser.text(".legend")).doesNotContain("pressure");
        browser.find(".card:nth-child(2)").click();
        Program.await(() -> spans("kPa", 42), () -> "what was recorded in kPa");
    }

    @Test
    void switchLeavesASharedFaultAloneAndAFaultThatMayNotShowSaysSo() throws IOException {
        sharedApi.call("POST", "/api/faults", "{'text': 'late'}").ok();
        openShared("pump", 1366, 768);
        browser.awaitText(".active", "whole bus");
        browser.labelled("Late reply").click();
        browser.awaitText(".active", "pump:late");
        browser.labelled("Late reply").click();
        browser.labelled("Bad CRC").click();
        browser.awaitInView(".active .advice", "Modbus TCP never get bad-crc");
        assertThat(sharedApi.get("/api/faults").findValuesAsText("text")).containsExactly("late", "pump:bad-crc");
        assertThat(browser.driver.findElements(By.cssSelector(".switches :indeterminate")))
                .hasSize(1);
        browser.photograph("page-faults");
        sharedApi.call("DELETE", "/api/faults", "").ok();
    }

    @Test
    void transducerInStandbySaysHowToStartIt() throws IOException {
        openShared("edt101", 390, 664);
        browser.awaitInView("#faceplate .advice", "set the coil start-continuous to on");
        browser.photograph("page-standby");
        search("start-continuous");
        edit("start-continuous", "on");
        browser.awaitInView("#registers .result .note", "Written");
        browser.awaitText("#faceplate .window b", "20.0");
        assertThat(browser.text("#faceplate")).doesNotContain("standby");
    }

    private static void openShared(String instrument, int width, int height) {
        browser.driver.get("about:blank");
        browser.open(shared.server().url() + "#" + instrument, width, height);
        browser.find("#registers .register");
    }

    /** Pastes into Find, since each typed letter would replace the rows once more. */
    private static void search(String text) {
        browser.driver.executeScript(
                "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input'))",
                browser.find("[aria-label='Find a register']"),
                text);
        browser.find("#registers .table-name");
    }

    private static boolean spans(String unit, double value) {
        List<Double> levels = browser.lane(unit);
        return levels.stream().anyMatch(level -> level < value)
                && levels.stream().anyMatch(level -> level > value);
    }

    private static void edit(String register, String value) {
        type(register, value, Keys.ENTER);
    }

    private static void type(String register, String value, Keys last) {
        WebElement shown = browser.find("[title='Set " + register + "']");
        // The driver's own scrolling would leave it behind the traffic, which stays at the foot of a narrow screen.
        browser.driver.executeScript("arguments[0].scrollIntoView({block: 'nearest'})", shown);
        shown.click();
        browser.find("[aria-label='Value of " + register + "']").sendKeys(value, last);
    }
}
