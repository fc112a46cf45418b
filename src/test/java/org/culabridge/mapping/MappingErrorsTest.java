package org.culabridge.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.culabridge.cula.Profile;
import org.culabridge.cula.config.ConfigVersion;
import org.culabridge.cula.config.Versions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MappingErrorsTest extends Bench {

    @Test
    void reportsAllProblemsAtOnceWithTheirLines() {
        Mapping mapping = delivery("Cont: ${A}\nGrade: ???", "source:\n  timezone: Europe/Berln\n  decimals: ','");

        assertThat(refusal(() -> bind(mapping)))
                .containsExactly(
                        "tickets.yaml line 11: \"Cont\" is not a data point of body.data_points; the nearest is \"Count\"",
                        "tickets.yaml line 12: ??? marks a gap: fill it in, or remove the line if it is optional",
                        "tickets.yaml line 14: \"Europe/Berln\" is not a time zone; the nearest is \"Europe/Berlin\"",
                        "tickets.yaml line 15: \"decimals\" is not a key of source; the nearest is \"decimal\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lot id: ${X}             | "Lot ID" is already mapped on line 10
            Lot ID: ${X}             | "Lot ID" is already given on line 10
            Count:                   | "Count" has no value
            Count: ${X               | a placeholder lacks its "}"
            Count: ${X} kg           | takes a plain number
            Count: 1,5               | is not a number with the decimal mark "."
            Count: [1, 2]            | takes no list
            Count: {value: 1, typ: a} | the nearest is "type"
            Residue: ${X} - ${Y} kg  | arithmetic belongs under formulas
            Residue: 500             | is an amount and needs a unit
            Residue: ${X} l          | l is a unit of volume, but "Residue" measures weight (kg, t, lb, shortton)
            Residue: ${X} ton        | say under source.units whether it is t, shortton or longton
            Residue: ${X} ???        | marks a gap
            Share: ${X} kg           | write ${X} % or ${X} fraction
            Ash: ${X} %              | If that means 50 %, so that Cula wants a fraction, write {value: ${X} %, send_as: fraction}
            Waiting time: ${X} weeks | write ms, s, min, h or d
            Grade: pop               | which takes Feed corn, Seed corn
            Field: ${X}              | has the type polygon, which this release does not know
            Moisture content: ${X} % | belongs under body.payload[].data_points
            """)
    void refusesADataPoint(String line, String message) {
        assertThat(refusal(() -> bind(delivery(line, ""))))
                .singleElement()
                .asString()
                .startsWith("tickets.yaml line 11: ")
                .contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                     | needs "resource"
            resource: incoming_delivery            | the nearest is "incoming-delivery"
            resource: material-sourcing            | needs "config_id"
            {resource: material-sourcing, config_id: ???} | marks a gap
            resource: [a                           | not valid YAML
            a: &a [*a]                             | not valid YAML
            """)
    void doesNotLoadWithoutItsResourceAndConfig(String yaml, String message) {
        assertThatThrownBy(() -> load(yaml))
                .isInstanceOf(MappingException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void anEditorsMarkAndLineEndsChangeNothing(String encoding) throws IOException {
        Mapping plain = delivery("Tags: [${Größe #1}, ${a: b}] # 🌽", "");
        Path file = plain.files().get(0);
        Files.write(file, ("\uFEFF" + Files.readString(file).replace("\n", "\r\n")).getBytes(encoding));
        Mapping resaved = Mapping.load(file);

        assertThat(resaved.problems()).isEmpty();
        assertThat(resaved.version()).isEqualTo(plain.version());
        assertThat(resaved.columns()).containsExactly("Ticket", "Größe #1", "a: b");
    }

    @Test
    void theConfigsDirectionMustAgree() {
        ConfigVersion outgoing = Versions.delivery(json -> json.put("direction", "outgoing"));

        assertThat(refusal(() -> delivery("", "").bind(outgoing, List.of(), Profile.UNIFIED)))
                .singleElement()
                .asString()
                .contains("line 1", "resource: outgoing-delivery");
    }

    @Test
    void aDamagedMappingOrCellGivesProblemsAndNeverACrash() throws IOException {
        String text = Files.readString(delivery(
                        "Residue: ${Net} ${U}\nSampled at: ${A} ${B}\nWaiting time: ${U}\nTags: {value: ${L}, split: x}",
                        """
                source: {timezone: UTC, date_format: dd.MM.yyyy, units: {a: 2 kg}}
                formulas:
                  Net: IF(${A} > 1, ROUND(${A} / ${B}, ${B}), ${B} % ${A})
                lookups: {L: {key: ${A}, values: {a: b}, default: c}}
                files: [{path: ${A}*.pdf, optional: true}]
                """)
                .files()
                .get(0));
        Random random = new Random(2);
        int mapped = 0;
        for (int i = 0; i < 600; i++) {
            int at = random.nextInt(text.length() - 3);
            String damaged = text.substring(0, at)
                    + noise(random, "{}[]:,-'\"$&*!?#()\n a1", 2)
                    + text.substring(at + random.nextInt(3));
            try {
                BoundMapping bound = bind(load(damaged));
                for (int k = 0; k < 20; k++) {
                    String cells = "0123456789019.,-:/ %ETP(";
                    problems(
                            bound,
                            rows(
                                    "Ticket;A;B;U",
                                    "1;" + noise(random, cells, 12) + ";" + noise(random, cells, 8) + ";"
                                            + noise(random, cells, 5)));
                    mapped++;
                }
            } catch (MappingException refused) {
                assertThat(refused.problems()).as(damaged).isNotEmpty();
            }
        }
        assertThat(mapped).isGreaterThan(1000);
    }

    private static String noise(Random random, String alphabet, int most) {
        return random.ints(random.nextInt(most + 1), 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(Collectors.joining());
    }
}
