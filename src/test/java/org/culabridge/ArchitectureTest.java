package org.culabridge;

import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    @Test
    void importsRunOneWay() {
        var layers = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture();
        for (String name : List.of(
                "cli",
                "console",
                "authoring",
                "pipeline",
                "validation",
                "mapping",
                "ledger",
                "cula",
                "rows",
                "home",
                "sandbox")) {
            layers = layers.optionalLayer(name).definedBy("org.culabridge." + name + "..");
        }
        layers.whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("console")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("authoring")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("pipeline")
                .mayOnlyBeAccessedByLayers("cli", "console", "authoring")
                .whereLayer("validation")
                .mayOnlyAccessLayers("cula", "rows", "home")
                .whereLayer("mapping")
                .mayOnlyAccessLayers("cula", "rows", "home")
                .whereLayer("ledger")
                .mayOnlyAccessLayers("cula", "rows", "home")
                .whereLayer("cula")
                .mayOnlyAccessLayers("home")
                .whereLayer("rows")
                .mayOnlyAccessLayers("home")
                .whereLayer("home")
                .mayNotAccessAnyLayer()
                .whereLayer("sandbox")
                .mayNotAccessAnyLayer()
                .whereLayer("sandbox")
                .mayOnlyBeAccessedByLayers("cli")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("org.culabridge"));
    }
}
