package org.culabridge.authoring.init;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.culabridge.cula.Profile;
import org.culabridge.cula.config.DataPoint;
import org.culabridge.cula.config.Unit;
import org.culabridge.mapping.values.Units;

/** Tells what a unit in a header or a cell measures: the base of an amount, {@link #SHARE} or {@link #TIME}. */
final class Measures {

    static final String SHARE = "share";
    static final String TIME = "time";

    private static final Units UNITS = new Units(Map.of());
    private static final Map<String, String> SYMBOLS = symbols(Map.of(
            "%", "% pct percent prozent",
            "fraction", "fraction",
            "ms", "ms",
            "s", "s sec seconds sek sekunden",
            "min", "min mins minutes minuten",
            "h", "h hr hrs hours std stunden",
            "d", "d days tage"));

    private Measures() {}

    static boolean isUnit(String code) {
        return !of(code).isEmpty();
    }

    /** Empty if the code is no unit that we know. */
    static String of(String code) {
        String symbol = SYMBOLS.get(code.toLowerCase(Locale.ROOT));
        if (symbol != null) {
            return symbol.equals("%") || symbol.equals("fraction") ? SHARE : TIME;
        }
        if (Units.isAmbiguous(code)) {
            return code.toLowerCase(Locale.ROOT).startsWith("gal") ? "volume" : "weight";
        }
        return Units.isBuiltIn(code)
                ? Unit.named(UNITS.read(code, null).symbol()).map(Unit::base).orElse("")
                : "";
    }

    /** Empty for a data point that takes no unit. */
    static String of(DataPoint point) {
        return switch (point.type()) {
            case AMOUNT -> Objects.requireNonNullElse(point.base(), "amount");
            case PERCENTAGE -> SHARE;
            case DURATION -> TIME;
            default -> "";
        };
    }

    /** A unit as a mapping writes it. */
    static String symbol(String code) {
        if (!Units.isBuiltIn(code)) {
            return SYMBOLS.getOrDefault(code.toLowerCase(Locale.ROOT), code);
        }
        Units.Measure measure = UNITS.read(code, null);
        return measure.factor().compareTo(BigDecimal.ONE) == 0 ? measure.symbol() : code;
    }

    /** The units to choose from where a sample states none. */
    static List<String> usual(String measure) {
        return switch (measure) {
            case SHARE -> List.of("%", "fraction");
            case TIME -> List.of("h", "min", "s");
            default ->
                Unit.of(measure).stream()
                        .map(unit -> unit.symbol(Profile.CLASSIC))
                        .toList();
        };
    }

    /** The words that such a name need not have: "Gross (kg)" is a weight. */
    static Set<String> implied(String measure) {
        return switch (measure) {
            case "length" -> Set.of("distance");
            case "watt_hours" -> Set.of("energy", "consumption");
            case TIME -> Set.of("duration", "time");
            default -> Set.of(measure);
        };
    }

    private static Map<String, String> symbols(Map<String, String> spellings) {
        Map<String, String> symbols = new HashMap<>();
        spellings.forEach((symbol, all) -> Arrays.stream(all.split(" ")).forEach(code -> symbols.put(code, symbol)));
        return symbols;
    }
}
