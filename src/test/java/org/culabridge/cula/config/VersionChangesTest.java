package org.culabridge.cula.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.MissingNode;
import org.culabridge.cula.Json;
import org.culabridge.cula.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionChangesTest {

    private static final String GRADE = "{'id':'a','name':'Grade','type':'short_text'%s}";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                              | ,'is_mandatory':true            | "Grade" is now required; it was optional
            ,'is_mandatory':true            | ,'accepts_input':false          | "Grade" is now computed; it was required
            ``                              | ,'name':'Class'                 | "Grade" is renamed to "Class"
            ``                              | ,'type':'number'                | "Grade" is retyped from short_text to number
            ,'validation':{'max':5}         | ,'validation':{'min':1,'max':5} | the bounds of "Grade" change from max 5 to min 1, max 5
            ``                              | ,'default_input_value':'A'      | the default of "Grade" changes from none to "A"
            ,'options':['A']                | ,'options':['A','B']            | "Grade" now also takes "B"
            ,'options':['A','B']            | ,'options':['B']                | "Grade" no longer takes "A"
            ``                              | ,'options':['A']                | "Grade" now takes only "A"
            ,'options':['A']                | ``                              | "Grade" now takes any value
            """)
    void aChangedDataPointGivesOneLine(String before, String after, String line) {
        assertThat(VersionChanges.between(version(GRADE.formatted(before), ""), version(GRADE.formatted(after), "")))
                .containsExactly(line);
    }

    @Test
    void dataPointsAreFollowedAcrossLevels() {
        String grade = GRADE.formatted("");
        ConfigVersion none = version("", "");

        assertThat(VersionChanges.between(none, version("", GRADE.formatted(",'is_mandatory':true"))))
                .containsExactly("\"Grade\" is added to output: required short_text");
        assertThat(VersionChanges.between(version(grade, ""), none))
                .containsExactly("\"Grade\" is removed from the record");
        assertThat(VersionChanges.between(version(grade, ""), version("", grade)))
                .containsExactly("\"Grade\" is moved from the record to output");
        assertThat(VersionChanges.between(version(grade, grade), version(grade, grade)))
                .isEmpty();
    }

    private static ConfigVersion version(String record, String output) {
        String json = "{'id':'v','data_point_configs':[%s],'output_config':{'data_point_configs':[%s]}}";
        return ConfigVersion.parse(
                ResourceType.MATERIAL_SOURCING,
                MissingNode.getInstance(),
                Json.read(json.formatted(record, output).replace('\'', '"')));
    }
}
