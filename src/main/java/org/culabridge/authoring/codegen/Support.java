package org.culabridge.authoring.codegen;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.TypeVariableName;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import org.culabridge.cula.Profile;

/** The types that the builders of any config need. They are generated too, so that the output stands alone. */
final class Support {

    static final List<String> NAMES = List.of("Json", "Reference", "Percentage");

    private static final ClassName STRING = ClassName.get(String.class);
    private static final TypeName TEXTS = ParameterizedTypeName.get(Map.class, String.class, String.class);

    final ClassName json;
    final ClassName reference;
    final ClassName percentage;

    Support(ClassName top) {
        json = top.nestedClass("Json");
        reference = top.nestedClass("Reference");
        percentage = top.nestedClass("Percentage");
    }

    /** An immutable JSON object, with static methods that write values. */
    TypeSpec jsonType() {
        return holder(json, Modifier.PRIVATE, List.of(parameter(TEXTS, "fields"), parameter(TEXTS, "points")))
                .addField(FieldSpec.builder(json, "EMPTY", Modifier.STATIC, Modifier.FINAL)
                        .initializer("new $T($T.of(), $T.of())", json, Map.class, Map.class)
                        .build())
                .addMethod(with("field", "copy, points", "fields"))
                .addMethod(with("point", "fields, copy", "points"))
                .addMethod(MethodSpec.methodBuilder("write")
                        .returns(STRING)
                        .addCode("""
                                $1T members = new $1T(",", "{", "}");
                                fields.forEach((name, value) -> members.add(text(name) + ":" + value));
                                return members.add("\\"data_points\\":" + list(points.keySet(), this::entry)).toString();
                                """, StringJoiner.class)
                        .build())
                .addMethod(MethodSpec.methodBuilder("entry")
                        .returns(STRING)
                        .addParameter(STRING, "id")
                        .addStatement(
                                "return $S + text(id) + $S + points.get(id) + $S",
                                "{\"config_id\":",
                                ",\"input_value\":",
                                "}")
                        .build())
                .addMethod(text())
                .addMethod(list())
                .build();
    }

    TypeSpec referenceType() {
        return wrapper(reference, "A site, a material or a container type.")
                .addMethod(factory(
                        reference, "id", STRING, CodeBlock.of("$S + $T.text(value) + $S", "{\"id\":", json, "}")))
                .addMethod(factory(
                        reference,
                        "externalId",
                        STRING,
                        CodeBlock.of("$S + $T.text(value) + $S", "{\"external_id\":", json, "}")))
                .build();
    }

    TypeSpec percentageType(Profile profile) {
        boolean fraction = profile.get(Profile.Trait.PERCENTAGE_SCALE).equals("fraction");
        TypeName number = ClassName.get(BigDecimal.class);
        return wrapper(percentage, "A share, given on either scale and sent on Cula's.")
                .addMethod(factory(
                        percentage,
                        "ofPercent",
                        number,
                        CodeBlock.of("value$L.toPlainString()", fraction ? ".movePointLeft(2)" : "")))
                .addMethod(factory(
                        percentage,
                        "ofFraction",
                        number,
                        CodeBlock.of("value$L.toPlainString()", fraction ? "" : ".movePointRight(2)")))
                .build();
    }

    /** A final class with these fields, and a private constructor that sets them. */
    static TypeSpec.Builder holder(ClassName name, Modifier access, List<ParameterSpec> fields) {
        TypeSpec.Builder type = TypeSpec.classBuilder(name).addModifiers(access, Modifier.FINAL);
        if (name.enclosingClassName() != null) {
            type.addModifiers(Modifier.STATIC);
        }
        return holding(type, fields);
    }

    static TypeSpec.Builder holding(TypeSpec.Builder type, List<ParameterSpec> fields) {
        MethodSpec.Builder constructor = MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE);
        for (ParameterSpec field : fields) {
            type.addField(field.type(), field.name(), Modifier.PRIVATE, Modifier.FINAL);
            constructor.addParameter(field).addStatement("this.$1N = $1N", field);
        }
        return type.addMethod(constructor.build());
    }

    static ParameterSpec parameter(TypeName type, String name) {
        return ParameterSpec.builder(type, name).build();
    }

    private static TypeSpec.Builder wrapper(ClassName name, String doc) {
        return holder(name, Modifier.PUBLIC, List.of(parameter(STRING, "json"))).addJavadoc(Setter.javadoc(doc));
    }

    private static MethodSpec factory(ClassName type, String name, TypeName parameter, CodeBlock json) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .returns(type)
                .addParameter(parameter, "value")
                .addStatement("return new $T($L)", type, json)
                .build();
    }

    private MethodSpec with(String name, String arguments, String changed) {
        return MethodSpec.methodBuilder(name)
                .returns(json)
                .addParameter(STRING, "key")
                .addParameter(STRING, "value")
                .addStatement("$T copy = new $T<>($L)", TEXTS, LinkedHashMap.class, changed)
                .addStatement("copy.put(key, value)")
                .addStatement("return new $T($L)", json, arguments)
                .build();
    }

    private static MethodSpec text() {
        return MethodSpec.methodBuilder("text")
                .addModifiers(Modifier.STATIC)
                .returns(STRING)
                .addParameter(STRING, "value")
                .addCode("""
                        $1T quoted = new $1T("\\"");
                        for (char c : value.toCharArray()) {
                            if (c < ' ') {
                                quoted.append("\\\\u00").append($2T.of().toHexDigits((byte) c));
                            } else {
                                quoted.append(c == '"' || c == '\\\\' ? "\\\\" : "").append(c);
                            }
                        }
                        return quoted.append('"').toString();
                        """, StringBuilder.class, HexFormat.class)
                .build();
    }

    private static MethodSpec list() {
        TypeVariableName element = TypeVariableName.get("E");
        return MethodSpec.methodBuilder("list")
                .addModifiers(Modifier.STATIC)
                .addTypeVariable(element)
                .returns(STRING)
                .addParameter(ParameterizedTypeName.get(ClassName.get(Collection.class), element), "values")
                .addParameter(ParameterizedTypeName.get(ClassName.get(Function.class), element, STRING), "json")
                .addStatement(
                        "return values.stream().map(json).collect($T.joining($S, $S, $S))",
                        Collectors.class,
                        ",",
                        "[",
                        "]")
                .build();
    }
}
