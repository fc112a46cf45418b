package org.culabridge.authoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.camel.util.FileUtil;
import org.culabridge.Plant;
import org.culabridge.Plant.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {

    private static final String BILLS = "Month,Electricity (kWh)\n2026-01,400\n";

    @RegisterExtension
    final Plant plant = new Plant();

    @Test
    void aNewHomePassesItsTestAndIsNotWrittenTwice() {
        FileUtil.removeDir(plant.home().toFile());

        assertThat(plant.run("init").status()).isZero();

        assertThat(plant.home().resolve("config/application.properties"))
                .content()
                .contains("cula.profile=classic");
        assertThat(plant.run("test").status()).isZero();
        assertThat(plant.run("init").status()).isEqualTo(2);
    }

    @Test
    void aDraftWithoutGapsComesWithATestThatPasses() {
        assertThat(init("bills", BILLS).out()).contains("The sample gives 1 valid record", "has no gaps");

        assertThat(plant.run("test", "bills"))
                .returns(0, Run::status)
                .extracting(Run::out)
                .asString()
                .contains("bills/export.csv: 1 valid");
    }

    @Test
    void aDraftWithAGapDoesNotRun() {
        assertThat(init("bills", "Month,Electricity\n2026-01,400\n").out()).contains("Electricity: ???");

        Run send = plant.run("send", "bills", plant.home().resolve("export.csv").toString());

        assertThat(send.status()).isEqualTo(2);
        assertThat(plant.run("test", "bills").out()).contains("??? marks a gap");
        assertThat(plant.sandbox().count("periodic-emission-log")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"mappings/bills.yml", "routes/feeds/bills.yaml", "mappings/samples/bills/export.csv"})
    void writesNothingIfOneTargetExists(String target) {
        Path existing = plant.write(target, "mine");

        assertThat(init("bills", BILLS))
                .returns(2, Run::status)
                .extracting(Run::err)
                .asString()
                .contains(target);

        assertThat(existing).hasContent("mine");
        assertThat(plant.home().resolve("mappings/bills.yaml")).doesNotExist();
    }

    @Test
    void refusesAWrongCallAndASampleWithoutRows() {
        assertThat(plant.run("init", "bills").status()).isEqualTo(2);
        assertThat(init("../bills", BILLS).status()).isEqualTo(2);
        assertThat(init("bills", "").status()).isOne();
        assertThat(plant.home().resolve("routes")).doesNotExist();
    }

    private Run init(String name, String export) {
        return plant.run(
                "init",
                name,
                "--config",
                "elc_energy",
                "--sample",
                plant.write("export.csv", export).toString());
    }
}
