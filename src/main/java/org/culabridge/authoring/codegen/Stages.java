package org.culabridge.authoring.codegen;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Modifier;

/**
 * Makes staged builders. Each required value has a stage of its own, whose one method leads to the next; only the last
 * stage, which has the optional values, can build. So a body that lacks a required value does not compile.
 */
final class Stages {

    static final List<String> METHODS = List.of(
            "build",
            "builder",
            "toJson",
            "clone",
            "equals",
            "finalize",
            "getClass",
            "hashCode",
            "notify",
            "notifyAll",
            "toString",
            "wait");

    private final ClassName top;
    private final Names types;
    private final Support support;
    private final List<TypeSpec> stages = new ArrayList<>();

    Stages(ClassName top, Names types, Support support) {
        this.top = top;
        this.types = types;
        this.support = support;
    }

    /** Those of all builders so far. */
    List<TypeSpec> all() {
        return stages;
    }

    /** A class that holds a finished JSON object. */
    TypeSpec.Builder product(ClassName name) {
        return holder(name)
                .addMethod(MethodSpec.methodBuilder("toJson")
                        .addModifiers(Modifier.PUBLIC)
                        .returns(String.class)
                        .addStatement("return json.write()")
                        .build());
    }

    /**
     * Makes a builder, and returns the static method that starts it.
     *
     * @param prefix of its stages' names
     * @param preset the fields that every product has, as text
     */
    MethodSpec start(
            String method, String prefix, ClassName product, Map<String, String> preset, List<Setter> setters) {
        Names methods = new Names(METHODS);
        List<String> names = setters.stream()
                .map(setter -> methods.method(setter.title(), "point"))
                .toList();
        ClassName last = top.nestedClass(types.type(prefix + " builder", "builder"));
        TypeSpec.Builder optional = holder(last);
        for (int i = 0; i < setters.size(); i++) {
            if (!setters.get(i).required()) {
                optional.addMethod(method(names.get(i), setters.get(i), last));
            }
        }
        int at = stages.size();
        stages.add(optional.addMethod(MethodSpec.methodBuilder("build")
                        .addModifiers(Modifier.PUBLIC)
                        .returns(product)
                        .addStatement("return new $T(json)", product)
                        .build())
                .build());
        ClassName next = last;
        for (int i = setters.size() - 1; i >= 0; i--) {
            if (setters.get(i).required()) {
                ClassName stage = top.nestedClass(
                        types.type(prefix + " needs " + setters.get(i).title(), "stage"));
                stages.add(
                        at,
                        holder(stage)
                                .addMethod(method(names.get(i), setters.get(i), next))
                                .build());
                next = stage;
            }
        }
        return starter(method, next, preset);
    }

    private MethodSpec starter(String name, ClassName first, Map<String, String> preset) {
        CodeBlock.Builder json = CodeBlock.builder().add("$T.EMPTY", support.json);
        preset.forEach((field, text) -> json.add(".field($S, $T.text($S))", field, support.json, text));
        return MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
                .returns(first)
                .addStatement("return new $T($L)", first, json.build())
                .build();
    }

    private static MethodSpec method(String name, Setter setter, ClassName next) {
        Setter.Value value = setter.value();
        return MethodSpec.methodBuilder(name)
                .addJavadoc(Setter.javadoc((setter.doc() + " " + value.note()).strip()))
                .addModifiers(Modifier.PUBLIC)
                .returns(next)
                .addParameters(value.parameters())
                .varargs(value.varargs())
                .addStatement(
                        "return new $T(json.$L($S, $L))",
                        next,
                        setter.isPoint() ? "point" : "field",
                        setter.key(),
                        value.json())
                .build();
    }

    private TypeSpec.Builder holder(ClassName name) {
        return Support.holder(name, Modifier.PUBLIC, List.of(Support.parameter(support.json, "json")));
    }
}
