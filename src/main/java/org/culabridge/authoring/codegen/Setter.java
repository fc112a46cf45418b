package org.culabridge.authoring.codegen;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.culabridge.home.SafeText;

/**
 * One method of a builder.
 *
 * @param title what its name is made from
 * @param key the field's name on the wire, or the data point's ID
 * @param doc plain text
 */
record Setter(String title, String key, boolean isPoint, boolean required, Value value, String doc) {

    /**
     * How a value is given and sent.
     *
     * @param json an expression over the parameters that gives JSON text
     * @param note on its unit or scale, where the parameters do not tell
     */
    record Value(List<ParameterSpec> parameters, boolean varargs, CodeBlock json, String note) {

        static Value of(TypeName type, String json, Object... arguments) {
            return new Value(
                    List.of(ParameterSpec.builder(type, "value").build()), false, CodeBlock.of(json, arguments), "");
        }

        Value and(TypeName type, String name) {
            List<ParameterSpec> all = new ArrayList<>(parameters);
            all.add(ParameterSpec.builder(type, name).build());
            return new Value(all, type instanceof ArrayTypeName, json, note);
        }

        Value noting(String text) {
            return new Value(parameters, varargs, json, text);
        }
    }

    /** Javadoc that shows this text. Nothing in it can end the comment, or be taken for a tag or a Unicode escape. */
    static CodeBlock javadoc(String text) {
        String escaped = SafeText.line(text)
                .codePoints()
                .mapToObj(c -> c > '~' || "&<>@*\\".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
                .collect(Collectors.joining());
        return CodeBlock.of("$L\n", escaped);
    }
}
